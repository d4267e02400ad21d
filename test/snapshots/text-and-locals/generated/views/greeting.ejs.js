import {
  escapeHtml as _escapeHtml,
  unescaped as _unescaped,
  lookUpPrinted as _lookUpPrinted,
} from "unplugin-view-helpers/internal";

export default function _view_greeting(
  _render,
  _locals,
  _name = _locals.name,
  _unread = _locals.unread,
  _seen = _locals.seen,
  _footer = _locals.footer,
) {
  let _out = "";
  _out += "<h1>Hello, ";
  _out += _escapeHtml((_name !== undefined ? _name : _lookUpPrinted(_render, _locals, "name")));
  _out += "</h1>\n";
  if ((_unread !== undefined ? _unread : _lookUpPrinted(_render, _locals, "unread")) > (_seen !== undefined ? _seen
    : _lookUpPrinted(_render, _locals, "seen"))) {
    _out += "<p>";
    _out += _escapeHtml((_unread !== undefined ? _unread
      : _lookUpPrinted(_render, _locals, "unread")) - (_seen !== undefined ? _seen
      : _lookUpPrinted(_render, _locals, "seen")));
    _out += " unread</p>\n";
  };
  _out += _unescaped((_footer !== undefined ? _footer : _lookUpPrinted(_render, _locals, "footer")));
  _out += "\n";
  return _out;
}
