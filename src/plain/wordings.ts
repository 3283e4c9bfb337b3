// Every wording that the language knows. In a wording, spaces separate steps, `a|b` is a choice, `a_b` is two words,
// `?` makes a step optional, and `{name}` is a value that the grammar reads.

export type Wording = readonly string[];

const OR_BETTER = "or_better|or_higher|or_above|or_greater|or_more|and_above";
const AT_LEAST = "at_least|a_minimum_of|minimum_of|minimum|no_fewer_than|no_less_than";
const MINIMUM = "minimum|min";
const TAKEN = "taken|completed|passed";
const ENROLL = "enroll|enrol|register";
const ENROLLMENT = "enrollment|enrolment|registration";
const CONCURRENTLY = "concurrently|simultaneously|at_the_same_time|in_the_same_term";
const PREREQUISITE = "prerequisite|prerequisites|prereq|prereqs|pre_-_requisite|pre_-_requisites";
const COREQUISITE = "corequisite|corequisites|coreq|coreqs|co_-_requisite|co_-_requisites";
const EITHER_REQUISITE = `${PREREQUISITE}|pre|pre_- or|/|and_/_or ${COREQUISITE}|co_-_req|concurrent`;
const COURSE = "course|courses|class|classes|module|modules";
const THIS_COURSE = `this_course_is|course_is|this_course|${ENROLLMENT}|enrollment_is|enrolment_is|registration_is`;
const STUDENTS_WITH = "who_have|who_has|who_have_already|who_have_previously|having";
const SEASON = "fall|autumn|winter|spring|summer";
const CREDIT_FOR = "credit_for|credit_in";
const CANNOT = "may_not|cannot|can_not|must_not|will_not";
const GIVEN = "given|granted|awarded|earned|received|obtained";
const ENROLLED = "enrolled|registered";

export const LABELS = {
  prerequisite: [
    `${PREREQUISITE}|pre|required|requirements|requires :`,
    `enforced? requisite|requisites|${PREREQUISITE} :`,
    ":",
  ],
  restriction: ["restriction|restrictions :"],
  corequisite: [`enforced? ${COREQUISITE}|concurrent :`, `${EITHER_REQUISITE} :`],
  exclusion: [
    "exclusion|exclusions|antirequisite|antirequisites|anti_-_requisite|anti_-_requisites|antireq|antireqs :",
    "preclusion|preclusions|prohibition|prohibitions|prohibited_combinations|incompatible|excluded|non_-_allowed_subjects :",
  ],
  recommended: [
    `strongly? recommended|suggested|advisory preparation|background|${PREREQUISITE}|${COREQUISITE}? :`,
    `recommended|advisory ${EITHER_REQUISITE} :`,
  ],
  review: ["needs review :"],
} satisfies Record<string, Wording>;

// Sentences

export const NOTHING: Wording = ["none", "n / a", "nil", `no ${PREREQUISITE} ${COURSE}? required?`];
export const NOTE: Wording = ["note :"];
export const PREAMBLE: Wording = [
  "student|students? must|need_to have|be earned|of?",
  "requires",
  `to_enrol_in_this_course|to_enroll_in_this_course? ,? student|students|you must have successfully? ${TAKEN} :?`,
];
export const RECORD_LEVEL: Wording = ["undergraduate|graduate semester|quarter? level"];
export const NOT_REQUIRED: Wording = [",? but not required"];
export const REQUIRED: Wording = ["is|are? required to_enroll|to_register|to_finalize_registration?"];
export const ADVISED: Wording = ["is|are? also? strongly|highly? recommended as_preparation?"];
/** After words that name no course. */
export const WELCOME: Wording = [
  "is|are|would_be strongly|highly? recommended|helpful|useful|preferred|desirable|advantageous",
];

/** Whole sentences about the course itself, which ask nothing of a student. */
export const NOTICES: Wording = [
  "s_/_u|p_/_np|p_/_f|pass_/_fail|letter grade|grades|grading? only|permitted",
  "may? not be? offered every year|term|semester",
  "may be repeated for_credit?",
  "may be repeated|taken for_credit? for? up_to|a_maximum_of? {number} times|credits|units for_credit?",
  "offered in? alternate|odd|even years",
  `offered in|every|each? ${SEASON} only|semester|term|quarter?`,
  `offered in|every|each? ${SEASON} and|, ${SEASON}`,
];

export const EXCLUDING: Wording = [
  `${THIS_COURSE}? not_open|not_available|closed for_credit? to students|those|anyone ${STUDENTS_WITH} ${TAKEN}|${CREDIT_FOR}|received_credit_for|earned_credit_for or_are_taking|or_are_currently_taking|or_are_enrolled_in|or_are_currently_enrolled_in?`,
  "this_course_is? incompatible with",
  `${THIS_COURSE}? not_open|not_available|closed for_credit? to students|those|anyone with ${CREDIT_FOR}`,
  `this_course? ${CANNOT} be taken for credit if credit is|was|has_been|has_already_been? ${GIVEN} for|in`,
  `this_course? ${CANNOT} be taken for_credit? after`,
  `not to be taken by students with ${CREDIT_FOR}`,
  `student|students? must not have ${TAKEN}`,
  `you are_not_able_to|${CANNOT} ${ENROLL} in this course if you have previously|already? successfully? ${TAKEN}`,
];
/** Before a list of which this course is one. */
export const CREDIT_FOR_ONE: Wording = [
  `students? ${CANNOT} receive|earn ${CREDIT_FOR} both`,
  `credit is_not|will_not_be|may_not_be|cannot_be ${GIVEN} for|in both`,
  `students may|can only? receive|earn ${CREDIT_FOR} only? one of the_following? :?`,
  `credit may|can|will only? be ${GIVEN} for|in only one of the_following? :?`,
];
/** After such a list. */
export const NOT_BOTH: Wording = [`${CANNOT} both be taken for credit`];
export const NOT_WITH_THIS: Wording = [`students? ${CANNOT} receive|earn ${CREDIT_FOR} both? this course and`];
export const NOT_ALONGSIDE: Wording = [`this_course? ${CANNOT} be taken concurrently|simultaneously with`];

export const UNPREPARED: Wording = [`students who have not ${TAKEN}`];
export const THE_PREREQUISITES: Wording = [`the? listed? ${PREREQUISITE}`];
export const OUTSIDERS: Wording = ["all? other students", "others"];
export const NONGRADUATES: Wording = ["nongraduate|non_-_graduate|undergraduate students", "undergraduates"];
export const MAY_ENROLL_WITH: Wording = [`may|can ${ENROLL} with|by`];
export const ALL_PREREQUISITES: Wording = [`all? ${PREREQUISITE} courses? must be|have_been ${TAKEN}`];
export const ALL_REQUIRE: Wording = [
  `all? ${PREREQUISITE} courses? require a ${MINIMUM}? grade of {grade} ${OR_BETTER}?`,
];

// Lists

export const AND: Wording = ["and"];
/** Without its comma, "plus" may bind as tightly as "and" or as loosely. */
export const PLUS: Wording = [", plus"];
export const INCLUDING: Wording = [",? including"];
export const OR: Wording = ["or", "and / or"];
export const CLOSING_BRACKET: Wording = [".? )"];
export const EITHER: Wording = ["either", "either of the_following? :?"];
/** Before "(a)". */
export const CHOICE: Wording = ["either :?", "one of the_following? :?"];
export const BOTH: Wording = ["both", "both of the_following? :?", "the combination of"];
export const EQUIVALENT: Wording = ["the|an|its|their? equivalent|equivalents course|courses?"];
export const OR_EQUIVALENT: Wording = EQUIVALENT.map((pattern) => `or|and_/_or ${pattern}`);
export const WITHOUT: Wording = [",? without|except|excluding|other_than"];

export const QUANTIFIERS = {
  atLeast: [`${AT_LEAST}|any? {count} or_more?`, "any"],
  atMost: ["at_most|no_more_than|not_more_than {count}"],
  exactly: ["exactly {count}"],
} satisfies Record<string, Wording>;
export const ONE: Wording = ["a|an"];
export const EVERY: Wording = ["all|each|every"];
export const NONE_OF: Wording = ["none of"];
export const OUT_OF: Wording = [
  `${COURSE}? of|from|out_of|from_among|selected_from|chosen_from the_following|these? ${COURSE}? :?`,
];
export const COURSES: Wording = [COURSE];
export const IN: Wording = ["in|of|from"];
export const LEVEL: Wording = [`{number} -? level ${OR_BETTER}?`];
export const AT_LEVEL: Wording = [`at the {number} -? level ${OR_BETTER}?`, `numbered {number} ${OR_BETTER}`];

/** How a parenthesis begins that only describes the course before it. */
export const REMARK: Wording = [
  "formerly|previously_numbered|previously_listed|renumbered|same_as|also_listed_as|cross_-_listed|crosslisted|for",
];

// Grades and timing

const GRADE = "grade|grades|mark|marks";

/** The form that cannot be taken for the end of what came before. */
export const GRADE_IN: Wording = [
  `a|an? ${MINIMUM}? final|letter? ${GRADE} of|:? at_least? a|an? {grade} ${OR_BETTER}? is_required|required? in|for each_of?`,
];
export const GRADE_BEFORE: Wording = [
  ...GRADE_IN,
  `a? ${MINIMUM}? score of at_least? {percentage} ${OR_BETTER}? in`,
  `a? ${MINIMUM} ${GRADE} of {grade}`,
  `${AT_LEAST}? a|an? ${MINIMUM}? {grade} ${GRADE}? ${OR_BETTER}? in each_of?`,
];
/** Before "concurrent enrollment in". */
export const GRADE_OR: Wording = [`a|an? ${MINIMUM}? grade_of? {grade} ${OR_BETTER} in? ,? or`];
export const GRADE_AFTER: Wording = [
  `${TAKEN}? with ${AT_LEAST}? a|an? ${MINIMUM}? final|letter? ${GRADE}? of? at_least? a? {grade} ${GRADE}? ${OR_BETTER}|minimum? grade? in_each|in_both|in_each_course?`,
  `${MINIMUM} ${GRADE} of|:? {grade} ${OR_BETTER}?`,
];
export const GRADE_IN_BRACKETS: Wording = [
  ...GRADE_AFTER,
  `${GRADE}_of|grade_of? {grade} ${OR_BETTER}`,
  `${MINIMUM} {grade}`,
  "{percentage}",
];

export const TIMING_BEFORE = {
  earlier: ["successful|satisfactory|prior? completion of", CREDIT_FOR, TAKEN],
  either: [
    `prior|previous|completion|completion_of|credit|credit_for|credit_in ,? or concurrent ${ENROLLMENT} in ,?`,
    `concurrent or_prior|or_previous? ${ENROLLMENT} in`,
    `${TAKEN} or be|are? currently|concurrently ${ENROLLED} in`,
    "concurrently taking|enrolled_in",
    `credit|credit_for|credit_in or ${ENROLLMENT} in|for`,
    "preceded or accompanied by",
    `a? ${COREQUISITE} of`,
  ],
} satisfies Record<string, Wording>;
export const TIMING_AFTER = {
  either: [`may|can be taken ${CONCURRENTLY}`, "may|can be concurrent", `as a ${COREQUISITE}`],
  together: [`must be taken ${CONCURRENTLY}`],
} satisfies Record<string, Wording>;
export const OR_CONCURRENT: Wording = [`or concurrent ${ENROLLMENT}?`, "or concurrently", "or taken concurrently"];
export const IS_COREQUISITE: Wording = [`${COREQUISITE}|concurrent_enrollment_allowed`];
export const RECENTLY: Wording = [`${TAKEN}? within the past|last|previous {number} year|years`];
export const WHICH: Wording = ["which"];
export const WHICH_OF_THEM = { each: ["all|both|each of_which?"], either: ["any|either of_which?"] } satisfies Record<
  string,
  Wording
>;

// Conditions

export const APPROVAL: Wording = ["written|prior|special? consent|permission|approval|stamp|authorization"];
export const APPROVAL_BY: Wording = ["by|with? the? written|prior|special?"];
export const APPROVAL_FROM: Wording = ["of|from|by"];
export const ARTICLE: Wording = ["the|a|an"];

/** Each with the first and last standing that it covers. */
export const YEARS: [Wording, from: number, to: number][] = [
  [["freshman|freshmen|first_-_year|first_year|year_1"], 0, 0],
  [["sophomore|sophomores|second_-_year|second_year|year_2"], 1, 1],
  [["junior|juniors|third_-_year|third_year|year_3"], 2, 2],
  [["senior|seniors|fourth_-_year|fourth_year|year_4"], 3, 3],
  [["graduate|graduates"], 4, 4],
  [["lower -? division|level"], 0, 1],
  [["upper -? division|level"], 2, 3],
  [["undergraduate|undergraduates"], 0, 3],
];
export const STANDING: Wording = [`-? student|level|class? standing|status|classification`];
export const OR_HIGHER: Wording = [OR_BETTER];
export const AT_LEAST_STANDING: Wording = [AT_LEAST];
export const STUDENTS: Wording = ["level? students"];
export const RESTRICTED_TO: Wording = [`${THIS_COURSE}? restricted|limited|open_only|only_open to`];
export const OPEN_TO: Wording = [`${THIS_COURSE}? open to`];
export const ONLY: Wording = ["only"];
export const CLOSED_TO: Wording = [`${THIS_COURSE}? not_open|closed to`];
export const STUDENTS_WHO_ARE: Wording = ["students with|of|in|within|enrolled_in the?"];
export const PROGRAM_BEFORE: Wording = [
  "the_following? major code|codes :?",
  "a|an? declared? major|majors|minor|majoring in",
];
export const PROGRAM_AFTER: Wording = ["major|majors|minor|minors code|codes?"];
export const PROGRAM: Wording = ["program|programs|programme"];

const GPA = "cumulative|overall? gpa|g.p.a.|grade_point_average|grade_-_point_average";
const UNITS =
  "credit|credits|units|units_of_credit|uoc|ects|ects_credits|mcs|points|credit_points|credit_hours|semester_hours|hours";
export const GPAS: Wording = [
  `a|an? ${MINIMUM}? ${GPA} of|:? at_least? {number} ${OR_BETTER}?`,
  `${AT_LEAST}? a|an? ${MINIMUM}? {number} ${MINIMUM}|${OR_BETTER}? ${GPA} ${OR_BETTER}?`,
];
export const CREDITS: Wording = [
  `pass? ${AT_LEAST}|any? {number} or_more? completed|earned? ${UNITS} overall? completed|earned|passed?`,
];

export const SCORE_ON: Wording = [`a? ${MINIMUM}? score of at_least? {scores} ${OR_BETTER}? on|in the? {exam}`];
export const SCORE_OF: Wording = [`a|an? ${MINIMUM}? {exam} score of at_least? {scores} ${OR_BETTER}?`];
