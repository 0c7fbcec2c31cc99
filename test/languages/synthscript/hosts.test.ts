import { itRunsAnywhere } from '../../support/portable.ts';

itRunsAnywhere('synthscript', 'docs/synthscript.md', 'examples/lanterns.dla');
