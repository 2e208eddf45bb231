version: v2
modules:
  - path: proto
  # Google's API annotations, which .ci/contracts copies here from their package.
  - path: .imports
lint:
  use: [STANDARD, COMMENTS]
  # Calls return the resource itself, as Google's API guidelines have it.
  except: [RPC_RESPONSE_STANDARD_NAME, RPC_REQUEST_RESPONSE_UNIQUE]
  # A parameter is described by its `setting` option.
  ignore_only:
    COMMENT_FIELD: [proto/raildrt/capacity/v1/parameters.proto, proto/raildrt/timetable/v1/parameters.proto]
  ignore: [.imports]
breaking:
  use: [FILE]
  ignore: [.imports]
