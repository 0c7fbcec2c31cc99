import { locate, withInput } from '../piece.ts';
import type { InspectFlags } from '../subcommand-flags.ts';
import { print, printFailure } from '../terminal.ts';
import { jsonText } from '../wording.ts';
import { reportDot } from './dot.ts';
import { reportFile } from './report.ts';
import { reportText } from './text.ts';

/** `tssynth inspect` */
export async function inspect(file: string, flags: InspectFlags): Promise<boolean> {
  const report = await withInput(flags, (input) => reportFile(locate(file), flags, input));
  if (flags.dot) {
    if (report.defs.length === 0) throw new Error(`'${file}' has no defs of its own to draw`);
    print(reportDot(report.defs));
    report.problems.forEach(printFailure);
  } else print(flags.json ? jsonText(report, 2) : reportText(report));
  return report.problems.length === 0;
}
