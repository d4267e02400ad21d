import { escapeHtml as _escapeHtml, lookUpObject as _lookUpObject } from "unplugin-view-helpers/internal";

export default function _view_row(_render, _locals, _item = _locals.item) {
  let _out = "";
  _out += "<li>";
  _out += _escapeHtml((_item ?? _lookUpObject(_render, _locals, "item", _item, "name")).name);
  _out += "</li>\n";
  return _out;
}
