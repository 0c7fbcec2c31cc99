// What word processors, web pages and input methods put in place of the characters that were typed.

const PLAIN: Readonly<Record<string, string>> = {
  '"': '“”„‟″«»',
  "'": '‘’‚′´',
  '-': '−–—‐‑',
  '...': '…',
  '*': '×∗',
  '/': '÷⁄',
};
const FULL_WIDTH = /[\uff01-\uff5e]/;
const FULL_WIDTH_OFFSET = 0xfee0;
const INVISIBLE = /[^\P{Z} ]|\p{Cf}|[^\P{Cc}\t\n]/u;

/** Says what a character is, if it cannot be seen or passes for another. */
export function unmask(character: string): string | undefined {
  const code = character.codePointAt(0) as number;
  const number = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  if (INVISIBLE.test(character)) return `there is an invisible character here, ${number}`;
  const plain = FULL_WIDTH.test(character)
    ? String.fromCharCode(code - FULL_WIDTH_OFFSET)
    : Object.keys(PLAIN).find((each) => PLAIN[each].includes(character));
  return plain && `${character} is ${number}; type ${plain} in its place`;
}

const STRING_COMMENT_OR_SPACE = /"(?:[^"\\\n]|\\.)*"?|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|[^\S \t\n]/g;

/** JSON in which no-break spaces and their kin are spaces, outside strings. Every offset stays. */
export function withPlainSpaces(json: string): string {
  if (!/[^\S \t\n]/.test(json)) return json;
  let [plain, end] = ['', 0];
  for (const { 0: found, index } of json.matchAll(STRING_COMMENT_OR_SPACE)) {
    if (found.trim() === '') [plain, end] = [`${plain}${json.slice(end, index)} `, index + 1];
  }
  return plain + json.slice(end);
}
