format: 1
id: version_space_classify
title: Classifying with a version space
uses: [satisfies]
checks:
  - name: A rainy, cold day after the EnjoySport data
    points: 1
    example:
      S: [!tuple [Sunny, Warm, "?", Strong, "?", "?"]]
      G: [!tuple [Sunny, "?", "?", "?", "?", "?"], !tuple ["?", Warm, "?", "?", "?", "?"]]
      instance: !tuple [Rainy, Cold, Normal, Weak, Warm, Same]
    expect: false
  - name: Boundaries learned from examples
    points: 1.5
    generate: boundaries_and_instance
    cases: 30
  - name: Boundaries with several members, or an S that covers nothing
    points: 2
    generate: wide_boundaries_and_instance
    cases: 40
  - name: Every member of a long G has a vote
    points: 0.5
    generate: one_member_decides
    cases: 10
mistakes:
  never_abstains:
    code: vote_of_s
    hint: You answer False whenever S rejects the instance. If a member of G still covers it, is the vote unanimous?
  any_member_of_s:
    code: vote_with_any_s
    hint: You answer True as soon as one member of S covers the instance. The others have a vote too.
  any_member_of_g:
    code: vote_with_any_g
    hint: You answer False as soon as one member of G rejects the instance. The others have a vote too.
  first_members_only:
    code: vote_of_first_members
    hint: You look at only the first member of each boundary. Either may hold several.
