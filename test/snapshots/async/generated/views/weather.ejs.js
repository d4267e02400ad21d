import { escapeHtml as _escapeHtml, lookUpPrinted as _lookUpPrinted } from "unplugin-view-helpers/internal";

export default async function _view_weather(_render, _locals, _forecast = _locals.forecast) {
  const _view = _render.view;
  let _out = "";
  _out += "<p>";
  _out += _escapeHtml(await (_forecast !== undefined ? _forecast : _lookUpPrinted(_view, _locals, "forecast")));
  _out += "</p>\n";
  return _out;
}
