import {
  escapeHtml as _escapeHtml,
  lookUpObject as _lookUpObject,
  link as _link,
} from "unplugin-view-helpers/internal";
import { initials as _initialsHelper, price as _priceHelper } from "../../helpers/events_helper.ts";

export default function _view_events_show(_render, _locals, _event = _locals.event) {
  const _linked = _link(_render, _locals, _linkHelpers);
  const { _priceEscaping } = _linked;
  const initials = _linked.initials === _initialsHelper ? _initialsHelper : _linked.initials;
  let _out = "";
  _out += "<p>";
  _out += _escapeHtml(initials((_event ?? _lookUpObject(_render, _locals, "event", _event, "host")).host));
  _out += ": ";
  _out += _priceEscaping((_event ?? _lookUpObject(_render, _locals, "event", _event, "cents")).cents);
  _out += "</p>\n";
  return _out;
}

function _linkHelpers(link, helpers) {
  return {
    initials: link.imported("initials", helpers.initials, _initialsHelper),
    _priceEscaping: link.escaping("price", helpers.price, _priceHelper),
  };
}
