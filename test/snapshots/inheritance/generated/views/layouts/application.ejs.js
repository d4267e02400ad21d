import {
  unescaped as _unescaped,
  lookUpPrinted as _lookUpPrinted,
  link as _link,
} from "unplugin-view-helpers/internal";
import { siteName as _siteNameHelper } from "../../helpers/application_helper.ts";

export default function _view_layouts_application(_render, _locals, _body = _locals.body) {
  const { _siteNameEscaping } = _link(_render, _locals, _linkHelpers);
  let _out = "";
  _out += "<title>";
  _out += _siteNameEscaping();
  _out += "</title>";
  _out += _unescaped((_body !== undefined ? _body : _lookUpPrinted(_render, _locals, "body")));
  _out += "\n";
  return _out;
}

function _linkHelpers(link, helpers) {
  return {
    _siteNameEscaping: link.escaping("siteName", helpers.siteName, _siteNameHelper),
  };
}
