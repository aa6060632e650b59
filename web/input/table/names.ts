// What the words in a column's name suggest. These are guesses, for a first model, for notes and for offers.

const VOCABULARY = {
  key: "id idx index row rowid key uuid zip zipcode postcode fips",
  code: "obs code no nr",
  /** What a study samples, and measures more than once. */
  unit:
    "site plot block transect quadrat nest brood herd flock litter colony tank cage subject subj participant " +
    "patient person respondent judge rater panelist observer interviewer school classroom clinic hospital cluster",
  group:
    "plate batch lot farm field individual animal doctor teacher centre center ward household family firm company " +
    "store team group region district county state country city village zone area location station " +
    "species type category race ethnicity religion occupation industry brand item treatment trt arm",
  /** What may put the rows in order. */
  time: "t time timestamp date datetime year yr quarter month week wk day period wave visit",
  elapsed: "hour minute session trial age trend",
  amount: "n num number count total size per dose level conc concentration temp depth distance",
  rating: "rating rate score grade rank stars likert satisfaction severity stage quality agreement pain",
  outcome:
    "y outcome response target count counts freq frequency claim claims nclaim nclaims numclaims event events " +
    "cases deaths visits abundance rating",
  exposure: "exposure exposures expo effort pyears personyears persontime followup",
  frequency: "freq frequency",
  trials: "total trials",
  longitude: "lon lng long longitude longitud longitudo",
  latitude: "lat latitude latitud latitudo",
  easting: "east easting utmx utme xcoord coordx",
  northing: "north northing utmy utmn ycoord coordy",
};

export type Meaning = keyof typeof VOCABULARY;

/** `ClaimCount` and `claim_count` have two words each. */
function wordsOf(name: string): string[] {
  return name
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .split(/[^\p{L}]+/u)
    .filter(Boolean);
}

const means = (word: string, meanings: Meaning[]) =>
  meanings.some((meaning) => VOCABULARY[meaning].split(" ").includes(word));

/** Whether any word of a name, or all of them as one, has one of these meanings. */
export function mentions(name: string, ...meanings: Meaning[]): boolean {
  const words = wordsOf(name);
  return [...words, words.join("")].some((word) => means(word, meanings));
}

export function endsIn(name: string, ...meanings: Meaning[]): boolean {
  return means(wordsOf(name).at(-1) ?? "", meanings);
}

/** Whether a name means this and nothing more, as `site` and `SiteID` do, and `site_area` does not. */
export function isCalled(name: string, meaning: Meaning): boolean {
  return means(
    wordsOf(name)
      .join("")
      .replace(/(id|no|nr|code)$/, ""),
    [meaning],
  );
}
