import {
  escapeHtml as _escapeHtml,
  lookUpObject as _lookUpObject,
  link as _link,
} from "unplugin-view-helpers/internal";

export default function _view_events_show(_render, _locals, _event = _locals.event) {
  const { _initialsOwner, _priceOwner } = _link(_render, _locals, _linkHelpers);
  let _out = "";
  _out += "<p>";
  _out += _escapeHtml(_initialsOwner.initials((_event
    ?? _lookUpObject(_render, _locals, "event", _event, "host")).host));
  _out += ": ";
  _out += _escapeHtml(_priceOwner.price((_event ?? _lookUpObject(_render, _locals, "event", _event, "cents")).cents));
  _out += "</p>\n";
  return _out;
}

function _linkHelpers(link, helpers) {
  return {
    _initialsOwner: link.owner("initials", "initials" in helpers),
    _priceOwner: link.owner("price", "price" in helpers),
  };
}
