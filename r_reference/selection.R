# Which columns a classifier of a cohort gets: the rule of docs/method.md, worked out by determinants.
# A block is list(name, columns, is_marker, is_levels).

selection_rule <- list(
  price = 2.5, entry = 4, stands_out = 5, second_chance = 6, covariate_share = 0.5, subjects_per_column = 5,
  ridge = 1e-6, tied_digits = 6
)

population_sd <- function(v) sqrt(mean((v - mean(v))^2))
varies <- function(x) apply(x, 2, function(v) population_sd(v) > 1e-12 * max(abs(v)))
about_class_means <- function(x, y) x - class_means(x, y)[y, , drop = FALSE]

# A function of (chosen, columns): Bartlett's statistic for each of `columns`, given all that come before it.
wilks_gains <- function(x, y) {
  x <- scale(x, scale = ifelse(varies(x), apply(x, 2, population_sd), Inf))
  scatter <- function(centred) crossprod(centred) / nrow(x) + diag(selection_rule$ridge, ncol(x))
  total <- scatter(x)
  within <- scatter(about_class_means(x, y))
  log_det <- function(m, set) determinant(m[set, set, drop = FALSE])$modulus[[1]]
  function(chosen, columns) {
    sets <- lapply(0:length(columns), function(k) c(chosen, columns[seq_len(k)]))
    log_ratios <- vapply(sets, function(set) log_det(total, set) - log_det(within, set), numeric(1))
    pmax(nrow(x) - 1 - nlevels(y) / 2 - utils::head(lengths(sets), -1), 0) * diff(log_ratios)
  }
}

damped_distances <- function(x, y) apply(x, 2, function(v) {
  distance <- abs(v - stats::ave(v, y, FUN = stats::median))
  if (any(distance > 0)) log1p((distance / mean(distance))^2) else distance
})

# A function of (block, chosen): the best net gain of the block's first columns, and how many give it.
best_offer <- function(x, y, blocks, spreads) {
  distances <- damped_distances(x, y)
  for (block in blocks) if (block$is_levels) distances[, block$columns] <- 0
  of_means <- wilks_gains(x, y)
  of_spreads <- wilks_gains(distances, y)
  function(block, chosen) {
    price <- selection_rule$price * (nlevels(y) - 1)
    net <- cumsum(of_means(chosen, block$columns) - price * if (block$is_marker) 1 else selection_rule$covariate_share)
    by_spread <- cumsum(of_spreads(chosen, block$columns) - price)
    if (spreads) net <- pmax(net, by_spread, net + by_spread)
    count <- if (block$is_marker) which.max(net) else length(net)
    list(gain = net[count], count = count)
  }
}

choose_columns <- function(x, y, blocks, spreads) {
  offer <- best_offer(x, y, blocks, spreads)
  alone <- lapply(blocks, offer, integer(0))
  gain <- vapply(alone, `[[`, numeric(1), "gain")
  is_marker <- vapply(blocks, `[[`, NA, "is_marker")
  odds <- stats::ave(gain, is_marker, FUN = function(own) length(own) / max(1, sum(own > selection_rule$stands_out)))
  entry <- selection_rule$entry * log(odds)
  ranked <- order(round(entry - gain, selection_rule$tied_digits))
  lead <- c(ranked[is_marker[ranked]], ranked)[1]
  taken <- blocks[lead]
  for (k in setdiff(ranked, lead)) {
    chosen <- unlist(lapply(taken, `[[`, "columns"))
    found <- alone[[k]]
    if (found$gain <= entry[k]) {
      found <- offer(blocks[[k]], chosen)
      if (found$gain <= entry[k] + selection_rule$second_chance) next
    }
    block <- blocks[[k]]
    block$columns <- block$columns[seq_len(found$count)]
    if ((length(chosen) + found$count) * selection_rule$subjects_per_column <= nrow(x)) taken <- c(taken, list(block))
  }
  taken
}
