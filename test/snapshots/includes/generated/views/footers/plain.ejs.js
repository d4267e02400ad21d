
export default function _view_footers_plain(_render, _locals) {
  let _out = "";
  _out += "<p>The end</p>\n";
  return _out;
}
