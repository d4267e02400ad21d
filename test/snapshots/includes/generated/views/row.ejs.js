import {
  escapeHtml as _escapeHtml,
  lookUp as _lookUp,
  checkObject as _checkObject,
} from "unplugin-view-helpers/internal";

export default function _view_row(_render, _locals, _item = _locals.item) {
  const _view = _render.view;
  let _out = "";
  _out += "<li>";
  _out += _escapeHtml((_item !== undefined ? _item : _checkObject(_view, "item", _lookUp(_view, _locals, "item"), "name")).name);
  _out += "</li>\n";
  return _out;
}
