// Single words, by what they can and cannot be.

export const words = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

export const NUMBERS: ReadonlyMap<string, number> = new Map([
  ..."zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen"
    .split(" ")
    .map((word, value) => [word, value] as const),
  ..."twenty thirty forty fifty sixty seventy eighty ninety"
    .split(" ")
    .map((word, index) => [word, 20 + 10 * index] as const),
]);

export const EXAM_WORDS = words("exam examination test");

const ROLES =
  words(`instructor department chair dean adviser advisor faculty director coordinator program programme school
  college registrar professor supervisor head committee convener convenor lecturer chairperson
  office division institute center centre`);

/** Words before a role that can be nothing but part of it. */
export const ROLE_PREFIXES = words("course unit academic associate assistant");

/** The word that ends an approver's name, and how a transcript spells it. */
export const APPROVERS: ReadonlyMap<string, string> = new Map([
  ...[...ROLES].map((word) => [word, word] as const),
  ["instructors", "instructor"],
  ["co-ordinator", "coordinator"],
  ["instr", "instructor"],
  ["departmental", "department"],
  ["dept", "department"],
]);

/** Subjects that catalogs spell out, with their customary codes. A prefix would not do: PHYS is not Physiology. */
export const SUBJECT_NAMES: ReadonlyMap<string, ReadonlySet<string>> = new Map(
  Object.entries({
    accounting: "ACCT ACC ACCTG",
    anthropology: "ANTH ANT ANTHRO ANTHR",
    arabic: "ARAB ARBC",
    archaeology: "ARCHAEO ARCHY ARKY",
    architecture: "ARCH ARCHT",
    "art history": "ARTH ARHI ARTHIST",
    astronomy: "ASTR AST ASTRO ASTRON",
    biochemistry: "BIOC BIOCH BIOCHEM BCH",
    biology: "BIOL BIO",
    "chemical engineering": "CHE CHEG CHEN ENCH",
    chemistry: "CHEM CHM",
    chinese: "CHIN CHN CHNS",
    "civil engineering": "CIVE CIVL CVEN ENCI",
    "computer engineering": "CMPE CPE CPEN ENCM",
    "computer science": "CS CSC CSCI CMPSC CMSC COMPSCI CPSC",
    dance: "DANC DNCE",
    drama: "DRAM",
    ecology: "ECOL",
    economics: "ECON ECO ECN",
    education: "EDUC EDU",
    "electrical engineering": "EE ELEC ELEN ENEE ENEL",
    engineering: "ENGR ENGG ENGN",
    english: "ENGL",
    finance: "FIN FINA FNCE",
    french: "FREN FRE",
    geography: "GEOG",
    geology: "GEOL",
    geophysics: "GEOP GEOPH GOPH",
    german: "GERM GER",
    greek: "GREK GRK",
    history: "HIST HIS HST",
    italian: "ITAL ITA",
    japanese: "JAPN JPN JPNS",
    kinesiology: "KIN KINE KNES",
    latin: "LATN LATI LAT",
    linguistics: "LING LIN",
    marketing: "MKTG MKT",
    mathematics: "MATH MATHS MAT MTH",
    "mechanical engineering": "MECH MEEN ENME",
    music: "MUS MUSC MUSI",
    neuroscience: "NEUR NEURO NSCI",
    nursing: "NURS NUR",
    philosophy: "PHIL PHILOS PHL",
    physics: "PHYS PHY PHYSCS",
    "political science": "POLS POLI POSC POL",
    psychology: "PSYC PSYCH PSY",
    "religious studies": "RELS RELI RLST",
    russian: "RUSS RUS",
    "social work": "SOWK SOCW SWK",
    sociology: "SOC SOCI SOCIOL",
    spanish: "SPAN SPA SPN",
    statistics: "STAT STATS STA",
    zoology: "ZOOL ZOO",
  }).map(([name, codes]) => [name, words(codes)]),
);

/** Words that show that a sentence requires something, and is not only advice. */
export const REQUIRING_WORDS = words(
  "required requires require must only restricted limited open closed cannot incompatible permission consent approval",
);

/** Words that show that a parenthesis sets a condition, and does not only describe a course. */
export const CONDITION_WORDS = words(
  "required requires must only not no unless except if restricted limited concurrently concurrent corequisite grade better higher minimum permission consent approval instead waived may can least",
);

/** Words that are not taken for part of an unconfirmed title even in quotes. */
export const NEVER_TITLE = words(`recommended preferred optional unless except concurrently concurrent simultaneously
  corequisite prerequisite prohibited grade better standing gpa permission consent approval majors`);

/** Words that by themselves after a code are more likely a further condition than its title. */
export const NOT_TITLE_ALONE = words(`audition interview portfolio twice lab laboratory honors honours
  test exam examination out challenge proficiency exemption waiver co requisite same term semester`);

/** Words that show that something is asked of a student, and are in a program's name only among capitalised words. */
export const HURDLES = words(
  "pass submit attend obtain audition interview portfolio application review essay exam test",
);

/** Words that are never taken for part of a subject, a program, an exam or an unconfirmed title. */
export const KEYWORDS: ReadonlySet<string> = new Set([
  ...CONDITION_WORDS,
  ...NUMBERS.keys(),
  ...words(`
    and or nor but either both neither any all each every none other others non also plus then than without excluding
    cannot should will need needs needed is are be been have has who which that this these those
    recommended suggested advised advisable preferred preferably desirable helpful optional encouraged strongly highly
    intended priority preference normally usually ideally prior previous before after until when while together
    prerequisite prerequisites prereq corequisites coreq exclusion exclusions antirequisite open closed excluded
    antirequisites antireq incompatible preclusion preclusions prohibition prohibitions advisory including
    minimum min most exactly better higher above below lower upper equiv equivalent equivalents similar comparable
    grades gpa score scores credit credits units hours level year years standing status majors major minor minors
    freshman sophomore junior senior jr sr freshmen sophomores juniors seniors graduate undergraduate student students
    instructor department stamp experience knowledge background familiarity placement completed completion taken passed
    enrollment enrolment course courses declared admission admitted acceptance accepted
    proposed prospective certain relevant appropriate related approved qualified selected specific various`),
]);

/** The same, and the small words that a title may have. */
export const RESERVED: ReadonlySet<string> = new Set([
  ...KEYWORDS,
  ...words("a an the of in on at to for from by with within as per following"),
]);

/** Words before a number that make it no course code, unless the catalog has such a subject. */
export const NOT_SUBJECTS = words(
  "sat act ap ib gre gmat toefl ielts aleks clep gcse fall spring summer winter autumn term semester part stage step form age",
);

/** The small words that a name or a title may have between its capitalised ones. */
export const LINKS = words("of in for to the on at with a an");

/** Words that are no part of a proper name, even with a capital. */
export const NOT_IN_NAMES =
  words(`and or nor but either both any all each every none other not no only must may can should will is are
  required requires recommended suggested preferred optional unless except concurrent concurrently corequisite corequisites
  prerequisite prerequisites restricted restriction minimum grade gpa standing permission consent approval equivalent major majors
  minor minors junior senior sophomore freshman juniors seniors sophomores freshmen students admission completion credits note option`);

/** Words that show running prose, rather than the name of one requirement. */
export const PROSE = words(
  "is are was were will may can should would please you your it this these those they who which if",
);
