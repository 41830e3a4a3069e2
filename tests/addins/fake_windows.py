"""Runs xlwings' own Windows code with pywin32 replaced. It takes calls, pickled, and gives back what Excel would get.

It changes xlwings for good, so the tests run it as a process of its own. COM stays untested.
"""

import atexit
import ctypes
import io
import pickle
import sys
import types
from unittest import mock

import xlwings as xw

for module in (
    "pythoncom",
    "pywintypes",
    "win32api",
    "win32con",
    "win32event",
    "win32gui",
    "win32process",
    "win32timezone",
):
    sys.modules[module] = mock.MagicMock()
for module in ("", ".client", ".server", ".server.util", ".server.dispatcher", ".server.policy", ".client.dynamic"):
    sys.modules[f"win32com{module}"] = mock.MagicMock()
sys.modules["win32com"].server.util.unwrap.side_effect = TypeError  # as for any plain value
sys.modules["pythoncom"].__file__ = "pythoncom.dll"
sys.modules["pywintypes"].TimeType = type("TimeType", (), {})
sys.modules["pywintypes"].com_error = type("com_error", (Exception,), {})
for name in ("CDispatch", "DispatchBaseClass", "CoClassBaseClass"):
    setattr(sys.modules["win32com.client"], name, type(name, (), {}))
with mock.patch.multiple(ctypes, create=True, oledll=mock.DEFAULT, windll=mock.DEFAULT, PyDLL=mock.DEFAULT):
    from xlwings import _xlwindows, com_server, udfs
atexit.unregister(_xlwindows.cleanup)
xw.engines.add(xw.Engine(impl=_xlwindows.engine))
xw.engines.active = xw.engines["excel"]
xw.func, xw.arg, xw.ret = udfs.xlfunc, udfs.xlarg, udfs.xlret

ours = udfs.get_udf_module("xl_pelton.udfs", None)
wrappers = io.StringIO()
udfs.generate_vba_wrapper("xl_pelton.udfs", ours, wrappers, types.SimpleNamespace(Name="book.xlsm"))
server = com_server.XLPython()
calls = pickle.load(sys.stdin.buffer)
answers = {
    "results": [server.CallUDF("xl_pelton.udfs", name, arguments, None, mock.MagicMock()) for name, arguments in calls],
    "wrappers": wrappers.getvalue(),
    "help": {name: getattr(ours, name).__xlfunc__ for name in ours.__all__},
}
pickle.dump(answers, sys.stdout.buffer)
