import { unescaped as _unescaped } from "unplugin-view-helpers/internal";
import _view_weather from "./weather.ejs";

export default async function _view_sidebar(_render, _locals) {
  let _out = "";
  _out += "<aside>";
  _out += _unescaped((await _view_weather(_render, _locals)));
  _out += "</aside>\n";
  return _out;
}
