- course: CSCI-UA 310
  grades: { CSCI-UA 102: [W, B], CSCI-UA 120: B, MATH-UA 121: [W, B] }
  expect: met

- name: a second withdrawal in the subject
  course: CSCI-UA 310
  grades: { CSCI-UA 102: [W, B], CSCI-UA 120: [W, B], MATH-UA 121: B }
  expect: not-met
