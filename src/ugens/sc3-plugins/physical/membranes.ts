'use dsp';

// Drum skins as triangular waveguide meshes, after Laird, "The Physical Modelling of Drums" (2001).
import {
  abs,
  afterBlock,
  chunks,
  eachChunk,
  type Floats,
  f32,
  floats,
  type i32,
  kernel,
  signal,
  type UGen,
  ugen,
} from '../../public.ts';
import { circle, hexagon, junctionsOf, type Mesh, waveCount } from './mesh.ts';

/** Moves all waves on by a sample, and gives the centre's velocity. A junction answers a wave w with velocity - w. */
function scatter(mesh: Mesh, waves: Floats, force: f32, admittance: f32, kept: f32): f32 {
  const junctions = junctionsOf(mesh);
  const struck = junctions.length >> 1;
  const velocities = junctions.map(({ arrivals, loop, rim }, index) => {
    const incoming = [...arrivals, ...(rim ? [rim[0]] : [])].map((place) => waves[place]);
    const looped = waves[loop];
    const mean = 2 * (incoming.reduce((a, b) => a + b) + (admittance - incoming.length) * looped) * (1 / admittance);
    const velocity = (index < struck ? mean + force / struck : mean) * kept;
    waves[loop] = velocity - looped;
    if (rim) {
      // The rim inverts a wave, and averages it with the one before.
      const sent = incoming[arrivals.length] - velocity;
      waves[rim[0]] = (sent + waves[rim[1]]) * 0.5;
      waves[rim[1]] = sent;
    }
    return velocity;
  });
  for (const [link, [a, b]] of mesh.links.entries()) {
    const [toA, toB] = [2 * link, 2 * link + 1];
    [waves[toA], waves[toB]] = [velocities[b] - waves[toB], velocities[a] - waves[toA]];
  }
  return velocities[0];
}

/** The same, with the array's bounds checked once. */
function scatterWithin(mesh: Mesh, memory: Floats, ...settings: [f32, f32, f32]): f32 {
  let centre: f32 = 0;
  eachChunk([chunks(memory, waveCount(mesh))], ([waves]) => {
    centre = scatter(mesh, waves, ...settings);
  });
  return centre;
}

const scatterCircle = kernel(
  (waves: Floats, force: f32, admittance: f32, kept: f32): f32 =>
    scatterWithin(circle(), waves, force, admittance, kept),
);
const scatterHexagon = kernel(
  (waves: Floats, force: f32, admittance: f32, kept: f32): f32 =>
    scatterWithin(hexagon(), waves, force, admittance, kept),
);

/** Zeroes the waves that would soon decay into slow denormals. */
function dropFaint(waves: Floats): void {
  for (let at: i32 = 0; at < waves.length; at++) waves[at] = abs(waves[at]) < 1e-30 ? 0 : waves[at];
}

function membrane(shape: () => Mesh, advance: typeof scatterCircle): UGen {
  return ugen({
    rates: ['ar'],
    inputs: { excitation: signal(), tension: 0.05, loss: 0.99999 },
    setup({ excitation, tension, loss }) {
      const waves = floats(waveCount(shape()));
      afterBlock(() => dropFaint(waves));
      return () => {
        const taut = tension === 0 ? f32(0.0001) : tension;
        return advance(waves, excitation, 1.125 / (taut * taut), loss >= 1 ? 0.99999 : loss);
      };
    },
  });
}

export const MembraneCircle = membrane(circle, scatterCircle);
export const MembraneHexagon = membrane(hexagon, scatterHexagon);
