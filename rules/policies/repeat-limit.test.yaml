- { course: MATH-UA 9, grades: { MATH-UA 9: F }, expect: met }

- name: a withdrawal counts as an attempt
  course: MATH-UA 9
  grades: { MATH-UA 9: [F, W] }
  expect: needs-approval

- { course: MATH-UA 9, grades: { MATH-UA 9: [F, W] }, approvals: dean, expect: met }
