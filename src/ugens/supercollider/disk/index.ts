export { DiskIn, VDiskIn } from './play.ts';
export { DiskOut } from './record.ts';
