import { expect, it, vi } from 'vitest';
import { compileDef } from '../support/plugins.ts';
import { loadFamilies, variantsOf } from '../support/sweep/families.ts';
import { renderWithOurs } from '../support/sweep/ours.ts';
import { checkRecorded, RELEASES_FAMILY, readRecordings } from '../support/sweep/recordings.ts';
import { DEFAULT_SETTINGS } from '../support/sweep/trial.ts';
import changes from './releases.cases.ts';

const compileQuickly = vi.hoisted(() => vi.fn());
vi.mock('../../src/core/jobs/compile.ts', async (original) => ({ ...(await original()), compileDef: compileQuickly }));

/** These need their def or their synth, or have no code for a block. */
const WRITTEN_OUT = {
  families: ['demand', 'info', 'io'],
  ugens: `
    LocalBuf MaxLocalBufs SetBuf ClearBuf Convolution Convolution2 Convolution2L PartConv DiskOut DemandEnvGen Pitch
    Rand IRand ExpRand LinRand NRand RandID A2K T2K DFM1 FFT FFTTrigger IFFT Unpack1FFT PV_MagSmear PV_BinShift
    PV_MagShift FreeSelf PauseSelf Done FreeSelfWhenDone PauseSelfWhenDone Free Pause
    Dibrown Dbrown2 Dgauss DNoiseRing Dtag DbufTag Dfsm`.split(/\s+/),
};

/** A shared unit is a kernel whose name starts with its UGen's. */
const sharedIn = ({ program }) => program.kernels.map(({ name }) => name.split(' ')[0]);

for (const family of await loadFamilies()) {
  const recorded = variantsOf(family, DEFAULT_SETTINGS).filter((variant) => variant.recorded);
  if (recorded.length === 0) continue;
  it(`${family.name} sounds as scsynth's recordings do in the quick form`, async () => {
    compileQuickly.mockReset().mockImplementation((def, { config }) => compileDef(def, config, 'quick'));
    expect(await checkRecorded(recorded, readRecordings(family.name), renderWithOurs)).toEqual([]);
    expect(compileQuickly).toHaveBeenCalled();

    if (WRITTEN_OUT.families.includes(family.name)) return;
    const shared = compileQuickly.mock.results.flatMap(({ value }) => sharedIn(value));
    const expected = [...new Set(recorded.map(({ ugen }) => ugen))].filter((ugen) => !WRITTEN_OUT.ugens.includes(ugen));
    const unshared = expected.filter((ugen) => !shared.includes(ugen));
    expect(unshared, 'each must be a call to shared code in one of its variants').toEqual([]);
  });
}

it('what 3.14 changed sounds as its recordings do in the quick form', async () => {
  const settings = { ...DEFAULT_SETTINGS, compat: '3.14' } as const;
  const variants = variantsOf({ name: RELEASES_FAMILY, cases: changes }, settings);
  compileQuickly.mockReset().mockImplementation((def, { config }) => compileDef(def, config, 'quick'));
  expect(await checkRecorded(variants, readRecordings(RELEASES_FAMILY, '3.14'), renderWithOurs, settings)).toEqual([]);
  expect(compileQuickly).toHaveBeenCalled();
});
