import {
  escapeHtml as _escapeHtml,
  write as _write,
  block as _block,
  link as _link,
} from "unplugin-view-helpers/internal";
import {
  builderMethods as _builderMethods,
  fieldText as _fieldText,
  modelOf as _modelOf,
  isText as _isText,
} from "unplugin-view-helpers/internal/specialised";
import { formWith as _formWithHelper } from "unplugin-view-helpers/internal/helpers";

export default function _view_search(_render, _locals) {
  const { formWith } = _link(_render, _locals, _linkHelpers);
  const _out = { text: "" };
  _write(_out, _escapeHtml(formWith.call(_render.view, { url: '/search', method: 'get' }, _block(_out, /* isBlock */ true,
  (form) => { 
    _write(_out, "\n  ");
    _write(_out, _printLabel(form));
    _write(_out, _printSearchField(form));
  }))));
  _write(_out, "\n");
  return _out.text;
}

function _linkHelpers(link, helpers) {
  return {
    formWith: link.imported("formWith", helpers.formWith, _formWithHelper),
  };
}

function _printLabel(form) {
  const fixed = form?.label === _builderMethods.label
    && _fieldText(form, "query", _printLabelText);
  if (fixed) {
    return fixed[0];
  }
  return _escapeHtml(form.label("query")) + "\n  ";
}

function _printLabelText(name, id) {
  return ["<label for=\"" + id + "\">Query</label>\n  "];
}

function _printSearchField(form) {
  const fixed = form?.searchField === _builderMethods.searchField
    && _fieldText(form, "query", _printSearchFieldText);
  if (fixed) {
    const value = _modelOf(form)?.query;
    if (_isText(value)) {
      return "<input required=\"required\" type=\"search\" value=\""
        + _escapeHtml(value)
        + fixed[0];
    }
    if ((value === undefined || value === null)) {
      return fixed[1];
    }
  }
  return _escapeHtml(form.searchField("query", { required: true })) + "\n";
}

function _printSearchFieldText(name, id) {
  return [
    "\" name=\"" + name + "\" id=\"" + id + "\" />\n",
    "<input required=\"required\" type=\"search\" name=\""
      + name
      + "\" id=\""
      + id
      + "\" />\n",
  ];
}
