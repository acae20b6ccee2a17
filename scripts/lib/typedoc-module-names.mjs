// Names each module of the API reference as it is imported: `padic-numbers/jsbi`, not `padic-numbers/src/jsbi`.
import { Converter } from 'typedoc';

export function load(app) {
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const module of project.children ?? []) module.name = module.name.replace('/src', '');
  });
}
