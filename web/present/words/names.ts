/** A name in a text, unless it is a function's or stands for a value, as in `state = not_yet`. */
const NAME = /(?<![\p{L}\p{N}._"]|= )\p{L}[\p{L}\p{N}._]*(?![\p{L}\p{N}._(])/gu;
/** A whole word or an acronym. Shorter pieces, as in mRNA, McDonald or n_obs, make a name that is best left as it is. */
const WORD = /^(\p{L}\p{Ll}{2,}|\p{Lu}{2,}|[Aa]t|[Ii]n|[Oo]f|[Oo]n|[Tt]o)$/u;

/** Parts the names of columns that are words run together: BroodSize and brood_size both read "brood size". */
export function spoken(text: string): string {
  return text.replace(NAME, (name) => {
    const words = name.split(/[._]|(?<=\p{Ll})(?=\p{Lu})/u);
    if (words.length < 2 || !words.every((word) => WORD.test(word))) return name;
    return words.map((word) => (/\p{Ll}/u.test(word) ? word.toLowerCase() : word)).join(" ");
  });
}
