import {
  unescaped as _unescaped,
  notPromise as _notPromise,
  mergeLocals as _mergeLocals,
  includer as _includer,
  lookUpObject as _lookUpObject,
  lookUpPrinted as _lookUpPrinted,
} from "unplugin-view-helpers/internal";
import _view_row from "./row.ejs";

export default function _view_list(_render, _locals, _items = _locals.items, _kind = _locals.kind) {
  const _include = _includer(_render, _locals, "list");
  let _out = "";
  for (const item of (_items ?? _lookUpObject(_render, _locals, "items", _items))) {
    _out += _unescaped(_include_row(_render, _locals, { item }));
  };
  _out += _unescaped(_include('footers/' +  _notPromise(((_kind !== undefined ? _kind
    : _lookUpPrinted(_render, _locals, "kind"))))));
  _out += "\n";
  return _out;
}

function _include_row(render, locals, given) {
  return given.item !== undefined
    ? _view_row(render, locals, given.item)
    : _view_row(render, _mergeLocals(render, given, locals));
}
