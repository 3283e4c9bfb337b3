name: Sample College
terms: { codes: { 202610: Fall 2025, 202620: Spring 2026 } }
exams: { Compass Placement: [CMP] }
