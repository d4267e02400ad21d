import {
  escapeHtml as _escapeHtml,
  unescaped as _unescaped,
  lookUpPrinted as _lookUpPrinted,
  link as _link,
} from "unplugin-view-helpers/internal";

export default function _view_layouts_wide(_render, _locals, _body = _locals.body) {
  const { _contentForOwner } = _link(_render, _locals, _linkHelpers);
  let _out = "";
  _out += "<head>";
  _out += _escapeHtml(_contentForOwner.contentFor('head'));
  _out += "</head><body>";
  _out += _unescaped((_body !== undefined ? _body : _lookUpPrinted(_render, _locals, "body")));
  _out += "</body>\n";
  return _out;
}

function _linkHelpers(link, helpers) {
  return {
    _contentForOwner: link.owner("contentFor", "contentFor" in helpers),
  };
}
