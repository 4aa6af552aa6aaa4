extends: default
rules:
  braces: { max-spaces-inside: 1, max-spaces-inside-empty: 0 }
  document-start: disable
  line-length: { max: 120 }
