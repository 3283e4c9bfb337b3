/** The institution.yaml that a new folder starts with. It asks where a usual reading could admit wrongly. */
export const STARTER_SETTINGS = `## Your institution's settings. Every key is optional. To use one, remove the "# " before its example.

## Shown on reports and in the workbench.
# name: Sample University

## The lowest grade that earns credit. The default is D-.
# passingGrade: D

## Which attempt at a repeated course counts: best (the default), latest, or all (each is in the GPA).
# repeats: latest

## Your export's headers, where prereq does not know them.
# columns: { student: Warehouse Key, term: [When, Period] }

## The names that rules use for programs, and what your records call them.
# programs:
#   Anthropology: [ANTH, ANTH-BA]
#   Social Sciences: [Anthropology, SOC]

## The same for exams, and for those who approve.
# exams: { AP Calculus BC: [APBC, AP68] }
# approvers: { department: [DEPT, CHAIR] }

## Subjects that rules spell out, or call by a former code.
# subjects: { Earth Science: GEOL, GLGY: GEOL }

## Further columns that rules may read, as student.attributes.
# attributes: { cohort: number, honors: yes/no, campus: text }

## An approval by one of these admits a student whatever the rule says.
# overrides: [PREREQ]

## Cross-listed or renumbered courses, which count as one.
# equivalents: [[STAT 221, SOC 221]]

## Courses that satisfy another, one way only. With +, it takes both.
# substitutes:
#   MATH 10H: [MATH 10]
#   MATH 1A + MATH 1B: [MATH 1]

## Your calendar, so that earlier and later terms are told apart.
# terms:
#   order: [Winter, Spring, Summer, Fall] # within a calendar year
#   aliases: { Michaelmas: Fall } # your own names for them
#   codes: { 202610: Fall 2025 } # your student system's codes
#   starts: { Fall: 08-25, Spring: 01-10 } # so that a dated score or approval has a term
#   parts: [[H1, 8W1], [H2, 8W2]] # the parts of a term, in order
#   regular: [Fall, Spring] # the terms in which plans put courses

## The credits that each standing takes, for records that state none.
# standing: { sophomore: 30, junior: 60, senior: 90 }

## Scores that count as a course.
# examCredit:
#   - { exam: AP Calculus BC, score: 4, course: MATH 10, credits: 4 }

## The marks that your transcripts use. Each list replaces its default.
# grades:
#   credit: [P, S, CR] # earns credit, but meets no minimum grade
#   transfer: [TR, T]
#   transferCountsAs: C
#   creditCountsAs: C- # the highest minimum that a P meets
#   withdrawn: [W, WP, WF]

## How your catalog means "A or B and C": refuse (the default), or-first or and-first.
# mixedAndOr: or-first

## Other wordings that have two readings. With ask, a rule that has one is refused until you say which you mean.
conventions:
  leadingGrade: ask # in "a B in X, and Y", the grade covers the clause, the sentence or the rule
  brackets: ask # [X] is a group, or a corequisite
  oneOfAnd: ask # in "one of X, Y and Z", Z is in the list, or a further requirement
  ## Who approves what a transcript cannot show, such as "equivalent experience".
  # judgement: department
`;
