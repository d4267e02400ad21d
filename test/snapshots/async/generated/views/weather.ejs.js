import { escapeHtml as _escapeHtml, lookUpPrinted as _lookUpPrinted } from "unplugin-view-helpers/internal";

export default async function _view_weather(_render, _locals, _forecast = _locals.forecast) {
  let _out = "";
  _out += "<p>";
  _out += _escapeHtml(await (_forecast !== undefined ? _forecast : _lookUpPrinted(_render, _locals, "forecast")));
  _out += "</p>\n";
  return _out;
}
