'use dsp';

import {
  bufferAt,
  clip,
  type Floats,
  f32,
  type f64,
  floats,
  i32,
  kernel,
  lerp,
  onBlock,
  randomUnit,
  routine,
  times,
  ugen,
  unit,
} from '../../public.ts';

/** A cycle costs their product. */
const [MOST_POINTS, MOST_MEANS] = [4096, 256];

/** One round of k-means: each mean moves by `share` of the way to the centre of the points that are nearest to it. */
const moveMeans = kernel((points: Floats, means: Floats, sums: Floats, share: f32): void => {
  for (let at: i32 = 0; at < sums.length; at++) sums[at] = 0;
  for (let point: i32 = 0; point < points.length; point += 2) {
    const [x, y] = [points[point], points[point + 1]];
    let closest: i32 = 0;
    let least: f32 = 1000;
    for (let mean: i32 = 0; 2 * mean < means.length; mean++) {
      const [dx, dy] = [x - means[2 * mean], y - means[2 * mean + 1]];
      if (dx * dx + dy * dy < least) [closest, least] = [mean, dx * dx + dy * dy];
    }
    for (const [column, value] of [x, y, 1].entries()) sums[3 * closest + column] += value;
  }
  for (let mean: i32 = 0; 2 * mean < means.length; mean++) {
    const count = sums[3 * mean + 2];
    if (count === 0) continue;
    for (const axis of [0, 1]) {
      means[2 * mean + axis] = (1 - share) * means[2 * mean + axis] + share * sums[3 * mean + axis] * (1 / count);
    }
  }
});

/** Writes the means as corners from left to right, between (0, 0) and (1, 0). Gives the index of that last one. */
const drawCorners = kernel((means: Floats, corners: Floats): i32 => {
  let last: i32 = 1;
  for (; 2 * last <= means.length; last++) {
    let next: i32 = -1;
    let gap: f32 = 1;
    for (let mean: i32 = 0; mean < means.length; mean += 2) {
      const distance = means[mean] - corners[2 * last - 2];
      if (distance > 0 && distance < gap) [next, gap] = [mean, distance];
    }
    if (next < 0) break;
    [corners[2 * last], corners[2 * last + 1]] = [means[next], 2 * means[next + 1] - 1];
  }
  [corners[2 * last], corners[2 * last + 1]] = [1, 0];
  return last;
});

/** A wave through the means of random points, which converge from cycle to cycle. A buffer may give points and means. */
export const KmeansToBPSet1 = ugen({
  rates: ['ar'],
  inputs: { freq: 440, numdatapoints: 20, maxnummeans: 4, nummeans: 4, tnewdata: 1, tnewmeans: 1, soft: 1, bufnum: -1 },
  first: 'none',
  setup({ freq, numdatapoints, maxnummeans, nummeans, tnewdata, tnewmeans, soft, bufnum }) {
    const most = clip(i32(maxnummeans), 1, MOST_MEANS);
    const points = floats(2 * clip(i32(numdatapoints), 0, MOST_POINTS));
    const [allMeans, sums, corners] = [floats(2 * most), floats(3 * most), floats(2 * (most + 2))];
    const number = i32(bufnum + 0.001);
    const fill = (target: Floats, offset: i32): void => {
      const { data } = bufferAt(f32(number));
      const isGiven = data.length === points.length + allMeans.length;
      for (let at: i32 = 0; at < target.length; at++) target[at] = isGiven ? data[offset + at] : randomUnit();
    };
    fill(points, 0);
    fill(allMeans, points.length);

    let count: i32 = 1;
    let last: i32 = 1;
    let corner: i32 = 0;
    let wantsPoints = false;
    let wantsMeans = false;
    onBlock(() => {
      wantsPoints ||= i32(tnewdata) !== 0;
      wantsMeans ||= i32(tnewmeans) !== 0;
    });
    const reshape = routine((): void => {
      const wanted = clip(i32(nummeans), 1, most);
      const means = allMeans.part(0, 2 * wanted);
      if (wantsPoints) fill(points, 0);
      if (wantsMeans || wanted !== count) fill(means, points.length);
      else moveMeans(points, means, sums, clip(soft, 0, 1));
      [count, wantsPoints, wantsMeans, corner] = [wanted, false, false, 0];
      last = drawCorners(means, corners);
    });
    let phase: f64 = 1;
    return () => {
      if (phase >= 1) {
        phase -= 1;
        reshape();
      }
      while (corner > 0 && corners[2 * corner] > phase) corner--;
      while (corner + 1 < last && corners[2 * corner + 2] <= phase) corner++;
      const [x0, y0, x1, y1] = times(4, (offset) => corners[2 * corner + offset]);
      const along: f32 = (phase - x0) / (x1 - x0);
      phase += freq * f32(unit.sampleDur);
      return lerp(y0, y1, along);
    };
  },
});
