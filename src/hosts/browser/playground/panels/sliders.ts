import type { SynthDef } from '../../../../core/synthdef/types.ts';
import { add } from '../../../views/dom.ts';
import { positionOf, rangeOf, valueAt } from './ranges.ts';

const STEPS = 200;
/** A def may have thousands of controls, in arrays. */
const MOST_SLIDERS = 256;

/** A name covers the controls from its index up to the next named one. */
function namesOf({ parameters, parameterNames }: SynthDef): string[] {
  const starts = new Map(parameterNames.map(({ index, name }) => [index, name]));
  let first = 0;
  return parameters.slice(0, MOST_SLIDERS).map((_, index) => {
    if (starts.has(index)) first = index;
    const isElement = index > first || !starts.has(index) || (index + 1 < parameters.length && !starts.has(index + 1));
    return `${starts.get(first) ?? ''}${isElement ? `[${index - first}]` : ''}`;
  });
}

function addSlider(view: HTMLElement, name: string, initial: number, onChange: (value: number) => void): void {
  const range = rangeOf(name.replace(/\[\d+\]$/, ''), initial);
  const steps = range.kind === 'whole' ? range.max - range.min : STEPS;
  add(view, 'span', 'name', name).title = name;
  const slider = Object.assign(add(view, 'input'), { type: 'range', min: '0', max: `${steps}`, ariaLabel: name });
  const field = Object.assign(add(view, 'input'), { type: 'number', step: 'any', ariaLabel: `${name}, as a number` });
  function place(value: number): void {
    slider.value = `${steps * positionOf(value, range)}`;
    slider.ariaValueText = `${value}`;
  }
  slider.oninput = () => {
    field.value = slider.ariaValueText = `${Number(valueAt(slider.valueAsNumber / steps, range).toPrecision(3))}`;
    onChange(field.valueAsNumber);
  };
  // Not while it is typed in: on the way to 0.1, an `amp` may pass 1 or 10. It may lie outside the slider's range.
  field.onchange = () => {
    if (Number.isNaN(field.valueAsNumber)) field.value = slider.ariaValueText as string;
    place(field.valueAsNumber);
    onChange(field.valueAsNumber);
  };
  field.value = `${Number(initial.toPrecision(6))}`;
  place(field.valueAsNumber || 0);
}

/** Fills the view with a row for each control. */
export function showSliders(view: HTMLElement, def: SynthDef, onChange: (index: number, value: number) => void): void {
  view.replaceChildren();
  for (const [index, name] of namesOf(def).entries()) {
    addSlider(view, name, def.parameters[index], (value) => onChange(index, value));
  }
  const more = def.parameters.length - MOST_SLIDERS;
  if (more > 0 || def.parameters.length === 0)
    add(view, 'p', 'dim', more > 0 ? `${more} more are not shown.` : 'It has no controls.');
}
