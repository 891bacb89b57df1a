import { readTemplate, writeTemplate } from '../../core/programming/template-file.ts';
import type { Template } from '../../core/programming/template.ts';
import { listDocuments, removeDocument, saveDocument } from './documents.ts';
import { gone, ProjectError } from './errors.ts';
import type { Store } from './store.ts';

const KIND = 'template';

export const listTemplates = (store: Store): string[] => listDocuments(store, KIND).map(({ name }) => name);

export function loadTemplate(store: Store, name: string): Template {
  const document = listDocuments(store, KIND).find((one) => one.name === name);
  if (!document) throw gone(store.path, 'template');
  return readTemplate(document.text, `${name}.template.json`);
}

/** Hardware may have been built from a template, so none is ever replaced. Names become files, so case is ignored. */
export function addTemplate(store: Store, template: Template): { name: string } {
  const [{ name }, text] = [template, writeTemplate(template)];
  store.write(() => {
    const rival = listDocuments(store, KIND).find((one) => one.name.toLowerCase() === name.toLowerCase());
    if (rival && rival.text !== text) {
      const cause = `the project has another template named ${rival.name}`;
      throw new ProjectError(store.path, 'name-taken', cause, 'choose another name, or remove that one first');
    }
    saveDocument(store, KIND, name, text);
  });
  return { name };
}

export function removeTemplate(store: Store, name: string): void {
  store.write(() => removeDocument(store, KIND, name));
}
