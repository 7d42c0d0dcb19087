import { html } from '../../charts/pen.ts';
export function selectField(label: string, options: readonly string[], onChoice: (index: number) => void): HTMLElement {
  const select = html(
    'select',
    { onchange: () => onChoice(select.selectedIndex) },
    ...options.map((text) => new Option(text)),
  );
  return html('label', { className: 'choice' }, html('span', {}, label), select);
}

export function checkField(label: string, onChange: (isChecked: boolean) => void): HTMLElement {
  const box = html('input', { type: 'checkbox', onchange: () => onChange(box.checked) });
  return html('label', { className: 'check' }, box, label);
}
