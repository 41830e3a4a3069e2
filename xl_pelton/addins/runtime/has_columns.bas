Private Function HasColumns(list) As Boolean
    On Error GoTo Flat
    HasColumns = (UBound(list, 2) >= LBound(list, 2))
Flat:
End Function
