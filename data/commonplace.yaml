- text: The web of our life is of a mingled yarn, good and ill together.
  attribution: William Shakespeare
  source: All's Well That Ends Well
  tags: [weaving]
  date-added: 2026-02-02

- text: |-
    Joy and woe are woven fine,
    A clothing for the soul divine.
  attribution: William Blake
  source: Auguries of Innocence
  tags: [weaving, joy]
  commentary: Two threads, and neither can be drawn out alone.
  date-added: 2026-03-09

- text: |-
    Over one, and under one,
    the shuttle keeps the count.
  attribution: Selvedge
  source: Plain weave
  source-url: /long-form/poetry/plain-weave/
  date-added: 2026-01-20
