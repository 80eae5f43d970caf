properties:
  model:
    properties:
      search:
        enum: [quick, stepwise]
        default: quick
        earlier: {1: stepwise}
        description: "How the best lambda is found. quick leaps towards it and stops soon after; stepwise solves every lambda down to eight past it. Both solve the chosen one to the same tolerance."
