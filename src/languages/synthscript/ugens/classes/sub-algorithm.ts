import { real, type UnitClass } from '../events/unit-class.ts';
import { type Event, says, startsNote } from '../events/values.ts';

/** Whether an event switches a voice on or off. Undefined if it does neither. */
export function switchesOn(event: Event): boolean | undefined {
  if (says(event, 'voiceStatus', 'voiceEnd') || says(event, 'phraseStatus', 'phraseEnd')) return false;
  return startsNote(event) && (event.pars.has('voiceStatus') || event.pars.has('phraseStatus')) ? true : undefined;
}

/** An instance of any SubAlgorithm. Its `control` pin is the ControlPin. */
export const SubAlgorithm: UnitClass = {
  pins: {},
  procs: { enabled: real(1) },
  behave: (unit) => ({
    changed(proc) {
      if (proc === 'enabled') unit.enable(unit.number('enabled') !== 0);
    },
    receive(event, pin) {
      if (pin !== 'control') return;
      const isOn = switchesOn(event);
      if (isOn !== undefined) unit.enable(isOn);
      // A plain note wakes one that has stopped by itself, but not one that was disabled.
      else if (startsNote(event) && unit.number('enabled') !== 0) unit.enable(true);
    },
  }),
};
