Private Function WithErrors(ByVal result)
    Dim down As Long, across As Long
    If Not IsArray(result) Then
        result = AsError(result)
    ElseIf HasColumns(result) Then
        For down = LBound(result, 1) To UBound(result, 1)
            For across = LBound(result, 2) To UBound(result, 2)
                result(down, across) = AsError(result(down, across))
            Next across
        Next down
    Else
        ' xlwings flattens a result of one row.
        For across = LBound(result) To UBound(result)
            result(across) = AsError(result(across))
        Next across
    End If
    WithErrors = result
End Function
