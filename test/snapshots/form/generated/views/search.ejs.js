import {
  write as _write,
  escapeHtml as _escapeHtml,
  block as _block,
  isShadowed as _isShadowed,
  lateCall as _lateCall,
} from "unplugin-view-helpers/internal";
import { formWith as _formWithHelper } from "unplugin-view-helpers/internal/helpers";

export default function _view_search(_render, _locals) {
  const _view = _render.view;
  const _helpers = _helperCache?.serial === _render.serial ? _helperCache : _refreshHelperCache(_render);
  const _formWith = !_isShadowed(_render, _locals, "formWith") && _helpers.formWithIsImported
    ? _formWithHelper
    : _lateCall(_view, _locals, "formWith");
  const _out = { text: "" };
  _write(_out, _escapeHtml(_formWith.call(_view, { url: '/search', method: 'get' }, _block(_out, /* isBlock */ true, (form) => { 
    _write(_out, "\n  ");
    _write(_out, _escapeHtml(form.label('query')));
    _write(_out, "\n  ");
    _write(_out, _escapeHtml(form.searchField('query', { required: true })));
    _write(_out, "\n");
  }))));
  _write(_out, "\n");
  return _out.text;
}

var _helperCache;

function _refreshHelperCache(_render) {
  const _view = _render.view;
  return _helperCache = {
    serial: _render.serial,
    formWithIsImported: _view.formWith === _formWithHelper,
  };
}
