# data/platelets/platelet-trend.yaml for nlmixr2, fitted by SAEM with its default settings on one thread.
# Usage: Rscript platelet-trend.R TABLE, with the table that ../worlds/platelets.py writes.
library(nlmixr2)
rxode2::setRxThreads(1)

model <- function() {
  ini({
    mean_first <- 0
    ln_growth <- log(0.002)
    ln_hold <- log(50)
    ln_normal <- log(250)
    ln_excess <- log(3)
    ln_lowering <- log(200)
    eta_first ~ 0.5
    eta_growth ~ 0.1
    eta_hold ~ 0.25
    eta_normal ~ 0.05
    sd_log_odds <- 0.2
    sigma_platelets <- 0.15
  })
  model({
    first <- mean_first + eta_first
    growth <- exp(ln_growth + eta_growth)
    hold <- exp(ln_hold + eta_hold)
    normal <- exp(ln_normal + eta_normal)
    excess <- exp(ln_excess)
    lowering <- exp(ln_lowering)
    d / dt(change) <- growth * (1 - sqrt(weekly / hold))
    log_odds <- first + change
    log_count <- log(normal * (1 + excess / (1 + exp(-log_odds))) / (1 + weekly / lowering))
    log_odds ~ add(sd_log_odds)
    log_count ~ add(sigma_platelets)
  })
}

# Each row has the dose that was in force before it. The search for uninformative etas would hold eta_normal at 0.
control <- saemControl(
  print = 0, calcTables = FALSE, handleUninformativeEtas = FALSE, rxControl = rxode2::rxControl(covsInterpolation = "nocb")
)
table <- read.csv(commandArgs(TRUE)[1])
# The compiler runs in child processes, whose time is shown apart.
print(unclass(system.time(fit <- nlmixr2(model, table, "saem", control))))
print(fit$parFixedDf)
print(sqrt(diag(fit$omega)))
