import {
  write as _write,
  block as _block,
  callsHelper as _callsHelper,
  link as _link,
} from "unplugin-view-helpers/internal";

export default function _view_about(_render, _locals) {
  const { _layoutOwner, _contentForOwner } = _link(_render, _locals, _linkHelpers);
  const _out = { text: "" };
  _layoutOwner.layout('wide');
  _contentForOwner.contentFor('head', _block(_out, _callsHelper(_render, _locals, "contentFor"), () => {
    _write(_out, "<meta name=\"robots\" content=\"none\">");
  }));
  _write(_out, "<p>About us</p>\n");
  return _out.text;
}

function _linkHelpers(link, helpers) {
  return {
    _layoutOwner: link.owner("layout", "layout" in helpers),
    _contentForOwner: link.owner("contentFor", "contentFor" in helpers),
  };
}
