# Watching the functions of a package.
#
# A watched function keeps its arguments, its environment and its body, so that match.call(), missing(), substitute()
# and dispatch work as before. Its first step decides whether the call is the script's, or a part of a call that is
# already being watched. That is read off the stack, and not counted, so an error or an on.exit() cannot upset it.

MARK <- ".pyfdagg_call" # in the frame of a call that is being watched
NO_RESULT <- new.env()
MOST_LISTED <- 200 # calls of one function that is not judged; further ones are only counted
SHORT_BODY <- 20 # names; running such a body uncompiled is quicker than a second call
latest <- new.env() # for each package, the frame of its last watched call, and the number of that frame
unlisted <- new.env() # those counts
listed <- new.env()
state <- new.env()
state$count <- 0
state$is_busy <- FALSE
state$is_between_calls <- TRUE # no judged call of fdapace or arm is under way

watch_packages <- function() {
  for (package in settings$packages) local({
    name <- package
    on_load(name, function() watch_package(name))
  })
}

watch_package <- function(package) {
  home <- asNamespace(package)
  if (package == "fdapace" && settings$exact) {
    helpers <- new.env(parent = baseenv())
    sys.source(file.path(settings$home, "pace.R"), helpers, keep.source = FALSE)
    rebind("interp2lin", helpers$exact_bilinear, home)
  }
  methods <- if (package == "base") matrix("", 0, 3) else getNamespaceInfo(home, "S3methods")
  prefix <- paste0(package, "::")
  names <- sub(prefix, "", settings$judged[startsWith(settings$judged, prefix)], fixed = TRUE)
  for (name in names[!vapply(names, function(name) typeof(get0(name, home, inherits = FALSE)) == "closure", NA)]) {
    if (paste0(prefix, name) %in% settings$asked) stop(name, " is none of its functions, or is built into R.")
  }
  if (package %in% settings$whole) { # with any internal function that the script names
    names <- c(names, getNamespaceExports(home), unlist(methods[, 3]), intersect(settings$words, names(home)))
  }
  for (name in unique(names)) {
    original <- get0(name, home, inherits = FALSE)
    if (typeof(original) != "closure") next
    replacement <- watched(original, package, name)
    rebind(name, replacement, home)
    for (row in which(unlist(methods[, 3]) == name)) registerS3method(methods[[row, 1]], methods[[row, 2]], replacement, home)
  }
  if (package == "arm") Map(watch_inherited, names(settings$inherited), settings$inherited)
  write_record(list(event = "loaded", versions = package_versions(package)))
}

# A fit gets methods of its own, which only pass on to those of glm, so that there is something to watch. A call that
# another package makes, as AIC() does of logLik(), is a part of that package's work.
watch_inherited <- function(owner, generics) {
  force(generics)
  on_load(owner, function() for (generic in unlist(generics)) {
    name <- paste0(generic, ".bayesglm")
    if (!(paste0("arm::", name) %in% settings$judged) || exists(name, asNamespace("arm"), inherits = FALSE)) next
    passing <- as.function(c(formals(getExportedValue(owner, generic)), quote(NextMethod())), asNamespace("arm"))
    method <- watched(passing, "arm", name)
    is_by_a_package <- function() isNamespace(home <- topenv(parent.frame(2))) && !isBaseNamespace(home)
    body(method) <- call("if", as.call(list(is_by_a_package)), body(passing), body(method))
    registerS3method(generic, "bayesglm", method, asNamespace(owner))
  })
}

rebind <- function(name, value, home) {
  is_locked <- bindingIsLocked(name, home)
  unlockBinding(name, home)
  assign(name, value, home)
  if (is_locked) lockBinding(name, home)
}

# For code that would take R longer to compile than to run. R compiles no small function, and does not count what
# follows an `else` in its size.
uncompiled <- function(code) call("if", FALSE, NULL, code)

# A copy of a function with another body. An S4 generic keeps its class and its tables.
with_body <- function(original, body) {
  changed <- as.function(c(formals(original), list(body)), envir = environment(original))
  if (!isS4(original)) return(`attributes<-`(changed, attributes(original)[names(attributes(original)) != "srcref"]))
  original@.Data <- changed
  original
}

watched <- function(original, package, name) {
  code <- body(original)
  words <- all.names(code)
  spec <- list(package = package, name = name, full_name = paste0(package, "::", name), formals = names(formals(original)))
  spec$is_judged <- spec$full_name %in% settings$judged
  spec$unevaluated <- settings$unevaluated[[spec$full_name]]
  spec$tabulated <- unlist(settings$tabulated[[spec$full_name]])
  spec$order <- setdiff(c(intersect(words, spec$formals), spec$formals), "...") # as the function would come to them
  spec$are_missing <- as.call(c(c, lapply(spec$order, function(name) call("missing", as.name(name)))))
  home <- asNamespace(package)
  starts <- as.call(list(function() !is_called_within(package, home, parent.frame(2)) && enter(spec, parent.frame())))
  ends <- call("on.exit", as.call(list(function() leave(parent.frame(), returnValue(NO_RESULT)))), add = TRUE)

  # The package's own calls go to the compiled original, except where dispatch has evaluated an argument already.
  is_dispatched <- grepl(".", name, fixed = TRUE) && !(name %in% getNamespaceExports(package))
  compiled <- call("$", list2env(`names<-`(list(original), name)), as.name(name))
  inner <- if (is_dispatched || length(words) < SHORT_BODY || !(package %in% settings$whole) || isS4(original)) code else {
    as.call(list(function() eval(`[[<-`(sys.call(-1), 1, compiled), parent.frame(2))))
  }
  outer <- code
  if (spec$is_judged) {
    if ("on.exit" %in% words) outer <- with_exit_kept(code, ends)
    if (!any(c("UseMethod", "standardGeneric") %in% words)) { # which must be called from the function's own frame
      outer <- call("withCallingHandlers", outer, condition = as.call(list(function() listener(parent.frame()))))
    }
    outer <- call("{", ends, outer)
  }
  if (!spec$is_judged && spec$full_name %in% settings$arithmetic) { # within a judged call, the stack is not even read
    starts <- call("&&", call("$", state, quote(is_between_calls)), starts)
  }
  code <- call("if", starts, outer, inner)
  with_body(original, if (package %in% settings$whole) uncompiled(code) else code) # a user's may have tight loops
}

# A function's own on.exit() may replace ours, so ours is added again after each.
with_exit_kept <- function(code, ends) {
  if (!is.call(code) || identical(code[[1]], quote(`function`))) return(code)
  if (identical(code[[1]], quote(on.exit))) return(call("{", code, ends))
  for (k in seq_along(code)) if (is.call(code[[k]])) code[[k]] <- with_exit_kept(code[[k]], ends)
  code
}

# The commonest case of the next function, which a package may meet a million times: it calls itself directly.
is_called_within <- function(package, home, caller) {
  call <- latest[[package]]
  !is.null(call) && identical(topenv(caller), home) && call$number < sys.nframe() &&
    identical(sys.frame(call$number), call$frame)
}

# Whether a call of this package is under way, with only packages' code between that one and this. An argument such as
# the FPCA() in SelectK(FPCA(...)) is evaluated inside another call, but its caller is the script.
is_part_of_a_call <- function(package, number) {
  is_marked <- function(frame) identical(frame[[MARK]]$package, package)
  parents <- sys.parents()
  is_from_the_package <- FALSE
  while ((caller <- parents[number]) > 0 && caller < number) {
    frame <- sys.frame(caller)
    if (is_marked(frame)) return(TRUE)
    if (!isNamespace(home <- topenv(frame))) break
    is_from_the_package <- is_from_the_package || environmentName(home) == package
    number <- caller
  }
  is_from_the_package && any(vapply(sys.frames(), is_marked, NA)) # an S4 method's caller is that of its generic
}

enter <- function(spec, frame) {
  number <- sys.parent(2)
  if (state$is_busy || is_part_of_a_call(spec$package, number)) return(FALSE)
  call <- list2env(spec)
  frame[[MARK]] <- call
  latest[[spec$package]] <- list(frame = frame, number = number)
  if (!spec$is_judged && is_listed_enough(spec$full_name)) return(TRUE)
  if (spec$is_judged) take_arguments(call, frame)
  state$is_busy <- TRUE
  on.exit(state$is_busy <- FALSE)
  state$count <- state$count + 1
  call$started <- unclass(Sys.time())
  call$id <- paste(Sys.getpid(), state$count, call$started)
  write_record(c(
    list(event = "start", id = call$id, name = spec$full_name, time = call$started, is_judged = spec$is_judged),
    place_of(spec$name, sys.calls()[seq_len(number)])
  ))
  if (spec$is_judged) {
    call$had_seed <- !is.null(random_state())
    if (!call$had_seed) set.seed(NULL) # as the first draw would
    call$seed <- random_state()
    call$was_between_calls <- state$is_between_calls
    if (spec$package %in% settings$whole) state$is_between_calls <- FALSE
    call$started <- unclass(Sys.time())
  }
  TRUE
}

is_listed_enough <- function(name) {
  listed[[name]] <- sum(listed[[name]], 1)
  if (listed[[name]] > MOST_LISTED) unlisted[[name]] <- listed[[name]] - MOST_LISTED
  listed[[name]] > MOST_LISTED
}

random_state <- function() globalenv()$.Random.seed

# The arguments are evaluated now, since the function may overwrite them, and since they may draw random numbers.
take_arguments <- function(call, frame) {
  arguments <- list()
  drawing <- character()
  for (name in call$order[!as.logical(eval(call$are_missing, frame))]) {
    before <- random_state()
    arguments[name] <- if (name %in% call$unevaluated) {
      list(eval(call("substitute", as.name(name)), frame))
    } else {
      tryCatch(list(frame[[name]]), error = function(e) list(quote(`not evaluated`)))
    }
    if (!identical(before, random_state())) drawing <- c(drawing, name)
  }
  call$arguments <- arguments[intersect(call$formals, names(arguments))]
  if (length(call$tabulated)) tabulate_functions(call, frame)
  if ("..." %in% call$formals) {
    more <- tryCatch(eval(quote(list(...)), frame), error = function(e) list(quote(`not evaluated`)))
    call$arguments <- c(call$arguments, more)
  }
  if (length(drawing) > 1) {
    note_doubt(paste0(
      "Several arguments of ", call$name, " draw random numbers (", paste(drawing, collapse = ", "), "). They were ",
      "evaluated in that order, so without watching the script may draw them in another."
    ))
  }
}

# Code cannot be kept, but a function of the times is known by its answers, and runif by being the default.
tabulate_functions <- function(call, frame) {
  call$arguments <- Filter(function(value) !identical(value, stats::runif), call$arguments)
  for (name in intersect(call$tabulated, names(Filter(is.function, call$arguments)))) local({
    own <- name
    original <- frame[[own]]
    call$arguments[[own]] <- list(given = NULL, values = NULL)
    frame[[own]] <- function(given) {
      values <- original(given)
      table <- call$arguments[[own]]
      call$arguments[[own]] <- list(given = c(table$given, given), values = c(table$values, rep_len(values, length(given))))
      values
    }
  })
}

listener <- function(frame) {
  call <- frame[[MARK]]
  function(condition) {
    if (inherits(condition, "error")) call$error <- conditionMessage(condition)
    if (inherits(condition, "warning")) call$warnings <- unique(c(call$warnings, conditionMessage(condition)))
  }
}

leave <- function(frame, result) {
  call <- frame[[MARK]]
  if (is.null(call$id)) return()
  seconds <- unclass(Sys.time()) - call$started
  state$is_between_calls <- call$was_between_calls
  state$is_busy <- TRUE
  on.exit(state$is_busy <- FALSE)
  has_drawn <- !identical(call$seed, random_state())
  if (!has_drawn && !call$had_seed) rm(".Random.seed", envir = globalenv())
  record <- list(
    event = "end", id = call$id, seconds = seconds, warnings = call$warnings, seed = if (has_drawn) call$seed,
    formals = call$formals, arguments = lapply(with_model_inputs(call, frame, result), frozen)
  )
  if (identical(result, NO_RESULT)) record$error <- call$error else record$result <- frozen(result)
  call$id <- NULL
  write_record(record)
}

# A model's arguments, with its family as an object, and the variables that its formula finds outside its table. The
# table itself is in the result, if there is one.
with_model_inputs <- function(call, frame, result) {
  arguments <- call$arguments
  if (!length(call$unevaluated)) return(arguments)
  tryCatch(error = function(e) arguments, {
    table <- frame$data
    formula <- stats::as.formula(arguments[["formula"]])
    quoted <- arguments[names(arguments) %in% call$unevaluated & names(arguments) != "data"]
    names <- setdiff(unlist(lapply(c(list(formula), quoted), all.vars)), if (is.list(table)) names(table))
    found <- mget(names, if (is.environment(table)) table else environment(formula), ifnotfound = list(NULL), inherits = TRUE)
    arguments$family <- frame$family
    arguments$data <- if (is.list(table) && identical(result, NO_RESULT)) table
    c(arguments, list(.variables = found[vapply(found, is.atomic, NA) & lengths(found) > 0]))
  })
}
