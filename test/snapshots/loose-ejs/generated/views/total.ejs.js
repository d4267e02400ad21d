import {
  Variables as _Variables,
  escapeHtml as _escapeHtml,
  notPromise as _notPromise,
  Variable as _Variable,
  lookUpObject as _lookUpObject,
  lookUpPrinted as _lookUpPrinted,
  peekData as _peekData,
} from "unplugin-view-helpers/internal";

export default function _view_total(_render, _locals) {
  const _variables = new _Variables(_render, _locals, _view_total);
  const _scope = _variables.locals;
  const _total = new _Variable(_variables, "total");
  const _line = new _Variable(_variables, "line");
  let _out = "";
  _total.value = 0; for (_line.value of (_scope.lines
  ?? _lookUpObject(_render, _scope, "lines", _scope.lines))) _total.value +=  _notPromise(((_scope.line
  ?? _lookUpObject(_render, _scope, "line", _scope.line, "amount")).amount));
  _out += "<p>";
  _out += _escapeHtml((_scope.total !== undefined ? _scope.total : _lookUpPrinted(_render, _scope, "total")));
  if (typeof (_scope.note !== undefined ? _scope.note : _peekData(_render, _scope, "note")) !== 'undefined') {
    _out += " (";
    _out += _escapeHtml((_scope.note !== undefined ? _scope.note : _lookUpPrinted(_render, _scope, "note")));
    _out += ")";
  };
  _out += "</p>\n";
  return _out;
}
