import {
  escapeHtml as _escapeHtml,
  requireLocal as _requireLocal,
  assignedValue as _assignedValue,
} from "unplugin-view-helpers/internal";

export default function _view_card(_render, _locals, _title = _locals.title, _count = _locals.count) {
  if (_title === undefined) _title = _requireLocal(_locals, "title", "card");
  if (_count === undefined) _count = _assignedValue(_locals, "count");
  let _out = "";
  _out += "<h2>";
  _out += _escapeHtml(_title);
  _out += " (";
  _out += _escapeHtml(_count ?? 0);
  _out += ")</h2>\n";
  return _out;
}
