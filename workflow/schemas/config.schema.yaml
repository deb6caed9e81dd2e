$schema: https://json-schema.org/draft/2020-12/schema
title: The settings of the partialinfo workflow
type: object
additionalProperties: false
# Each description completes the sentence "KEY must be ...".
properties:
  forecasts:
    default: [0.6, 0.8]
    description: two probabilities such as [0.6, 0.8], and not a 0 beside a 1
    type: array
    items: {type: number, minimum: 0, maximum: 1}
    minItems: 2
    maxItems: 2
    not: {enum: [[0, 1], [1, 0]]}
  overlap:
    default: 0.5
    description: a number from 0 to 1
    type: number
    minimum: 0
    maximum: 1
  betas:
    default: [7/3, 1, 3/7]
    description: a list of one to six different numbers from 0.001 to 1000, such as [7/3, 1, 3/7]
    type: array
    items: {type: number, minimum: 0.001, maximum: 1000}
    minItems: 1
    maxItems: 6
    uniqueItems: true
  prior:
    default: [1, 1]
    description: two shapes of a beta distribution from 0.5 to 100, such as [2, 2]
    type: array
    items: {type: number, minimum: 0.5, maximum: 100}
    minItems: 2
    maxItems: 2
  information:
    default: 0.5
    description: a share from 0.01 to 0.99, or two such as [0.2, 0.6]
    type: [number, array]
    minimum: 0.01
    maximum: 0.99
    items: {type: number, minimum: 0.01, maximum: 0.99}
    minItems: 2
    maxItems: 2
  base_rate:
    default: 0.5
    description: a probability from 0.001 to 0.999
    type: number
    minimum: 0.001
    maximum: 0.999
  seed:
    default: 2016
    description: a whole number, 0 or more
    type: integer
    minimum: 0
  draws:
    default: 10_000_000
    description: a whole number from 1e4 to 1e12
    type: integer
    minimum: 10000
    maximum: 1000000000000
  clip:
    default: 0.01
    description: a number from 1e-15 up to, but not including, 0.5
    type: number
    minimum: 1.0e-15
    exclusiveMaximum: 0.5
  data:
    description: the path of a table of forecasts or of a folder of them, or a list of such paths
    type: [string, array, "null"]
    items: {type: string}
    minItems: 1
  data_dir:
    description: the path of a folder that holds the public data
    type: [string, "null"]
  pack_data:
    default: false
    description: true or false
    type: boolean
# One key for each option in src/partialinfo/_practice/reading/options.py, which checks its value.
patternProperties:
  ^data_:
    description: a name, a list of names, or for data_where a mapping
