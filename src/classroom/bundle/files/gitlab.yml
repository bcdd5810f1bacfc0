check:
  image: @IMAGE@
  script:
    - sh check.sh --format junit > report.xml || true
    - sh check.sh
  artifacts:
    when: always
    reports:
      junit: report.xml
