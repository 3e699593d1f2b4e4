// The general model of docs/method.md, with vaf-student and colonies-dirichlet-multinomial, the paper's constants and the
// default priors. Each patient's clones are known. It is written from the model's equations, and shares no code with mindose.
// It samples the serial deviation, which mindose integrates out, and sums over the resistant class, which mindose samples.
functions {
  // Keeps a normal variate within (low, high). It is the identity, except that it approaches each bound exponentially within 0.25 of it.
  real squeezed(real x, real low, real high) {
    if (x < low + 0.25) return low + 0.25 * exp(4 * (x - low) - 1);
    if (x > high - 0.25) return high - 0.25 * exp(4 * (high - x) - 1);
    return x;
  }
}
data {
  int<lower=1> P;                              // patients
  int<lower=P> C;                              // their clones, with each patient's adjacent
  array[C] int<lower=1, upper=P> owner;
  array[C] int<lower=1, upper=2> kind;         // het, hom
  int<lower=P> S;                              // spells (periods of constant dose), by patient and day
  array[P + 1] int first_spell;
  vector<lower=0>[S] dose;                     // µg a week
  vector<lower=0>[S] duration;
  int<lower=0> V;                              // visits, by spell
  array[S + 1] int first_visit;
  vector<lower=0>[V] elapsed;                  // days since the spell began
  array[V, 3] int<lower=0> colonies;           // wt, het, hom; zeros if none were counted
  vector<lower=0, upper=1>[V] vaf;
  array[V] int<lower=0, upper=3> vaf_is;       // missing, a value, an upper limit, a lower limit
  real<lower=0> resolution;                    // half the last digit of the VAF
  vector<lower=0, upper=1>[4] centring;        // by parameter: 0 is non-centred, and 1 centred. The posterior does not depend on it.
}
transformed data {
  real max_dose = 180;
  real usual_alpha = 1.0 / 30;
  real gamma_wt = 1.0 / 300;
  real resting = 9;                            // quiescent stem cells for each active one, (1 - χ)/χ
  real beta = gamma_wt * resting;
  real delta_i = 1.0 / 6;
  real delta_m = 1;
  real handed_on = delta_m / (delta_m - delta_i);
  // The bounds of a clone's four parameters, all as logarithms: minimal dose, growth, depth and days.
  vector[4] low = log([0.01, 1e-4, 0.001, 10]');
  vector[4] high = log([10000, 1, 1, 10000]');
  vector[4] typical = log([30, 0.1, 0.5, 100]');

  vector[V] left_i = exp(-delta_i * elapsed);
  vector[V] left_m = exp(-delta_m * elapsed);
  array[V] int patient;
  for (p in 1:P) for (v in first_visit[first_spell[p]]:(first_visit[first_spell[p + 1]] - 1)) patient[v] = p;

  // The covariance of the serial deviation at the visits, for a rate with an sd of 1 and a correlation time of a year.
  vector[V] year;
  matrix[V, V] serial_root = rep_matrix(0, V, V);
  for (p in 1:P) {
    real start = 0;
    int from = first_visit[first_spell[p]];
    int to = first_visit[first_spell[p + 1]] - 1;
    for (s in first_spell[p]:(first_spell[p + 1] - 1)) {
      for (v in first_visit[s]:(first_visit[s + 1] - 1)) year[v] = (start + elapsed[v]) / 365.25;
      start += duration[s];
    }
    for (v in from:to) for (w in from:to) {
      serial_root[v, w] = 2 * fmin(year[v], year[w]) + exp(-year[v]) + exp(-year[w]) - 1 - exp(-abs(year[v] - year[w])) + 1e-10 * (v == w);
    }
    serial_root[from:to, from:to] = cholesky_decompose(0.5 * (serial_root[from:to, from:to] + serial_root[from:to, from:to]'));
  }

  // Empty cells add nothing to a Dirichlet-multinomial density, so only the filled ones are listed.
  int cells = 0;
  array[3 * V] int cell_visit = rep_array(1, 3 * V);
  array[3 * V] int cell_place = rep_array(1, 3 * V);
  vector[3 * V] cell_count = rep_vector(0, 3 * V);
  vector[V] total;
  real orderings = 0;
  int values = 0;
  array[V] int value_visit = rep_array(1, V);
  for (v in 1:V) {
    total[v] = sum(colonies[v]);
    orderings += lgamma(total[v] + 1);
    for (j in 1:3) if (colonies[v, j] > 0) {
      cells += 1;
      cell_visit[cells] = v;
      cell_place[cells] = (j - 1) * V + v;
      cell_count[cells] = colonies[v, j];
      orderings -= lgamma(colonies[v, j] + 1);
    }
    if (vaf_is[v] == 1) {
      values += 1;
      value_visit[values] = v;
    }
  }

  vector[3] carriers = rep_vector(0, 3);       // patients with het, hom and both
  {
    array[P] int clone_set = rep_array(0, P);
    for (c in 1:C) clone_set[owner[c]] += kind[c];
    for (p in 1:P) carriers[clone_set[p]] += 1;
  }
}
parameters {
  array[2] vector<lower={low, low}, upper={high, high}>[4] pop_mean;
  array[2] vector<lower=0>[4] pop_sd;
  real<lower=0, upper=1> correlation_delta_min_dose;
  array[C] vector[4] raw;
  // The data determine each starting size and each k_m, so these two are centred.
  vector[2] mean_ln_eta;
  vector<lower=0>[2] sd_ln_eta;
  vector[C] ln_eta;
  real<lower=log(0.01), upper=log(1000)> mean_ln_k_m;
  real<lower=0> sd_ln_k_m;
  vector[P] free_ln_k_m;
  real<lower=log(0.2), upper=log(10)> ln_power;
  vector<lower=-4, upper=4>[2] waking;
  real<lower=log(0.05), upper=log(20)> ln_alpha_factor;
  real<lower=log(1e-8), upper=log(0.9)> mean_ln_remainder;
  real<lower=0> sd_ln_remainder;
  vector[P] raw_remainder;
  real<lower=log(0.001), upper=log(4)> ln_serial_sd;
  vector[V] raw_serial;
  real<upper=log(0.5)> ln_resistant_share;
  real<lower=0> ln_resistant_factor;
  real<lower=0> sigma_m;
  real<lower=1> vaf_freedom;
  real<lower=0.5, upper=1> vaf_power;
  real<lower=0, upper=1> colony_dispersion;
}
transformed parameters {
  real delta_power = exp(ln_power);
  real alpha_factor = exp(ln_alpha_factor);
  real serial_sd = exp(ln_serial_sd);
  real resistant_share = exp(ln_resistant_share);
  real resistant_factor = exp(ln_resistant_factor);
  vector[P] remainder;
  vector[P] resistant_ratio = rep_vector(0, P); // the log density of a patient's minimal doses if resistant, minus that if not
  vector[C] eta = exp(ln_eta);
  vector[P] k_m;
  array[C] vector[4] clone_values;             // each clone's four values
  real raw_density = 0;
  real deviance;

  for (p in 1:P) k_m[p] = exp(squeezed(free_ln_k_m[p], log(0.01), log(1000)));
  for (p in 1:P) remainder[p] = exp(squeezed(fma(sd_ln_remainder, raw_remainder[p], mean_ln_remainder), log(1e-8), log(0.9)));
  for (j in 1:4) {
    real previous = 0;                         // the previous clone's standard normal deviate
    for (c in 1:C) {
      real location = pop_mean[kind[c], j];
      real scale = pop_sd[kind[c], j];
      real z = raw[c, j];
      real x;
      real shift = ln_resistant_factor;
      if (j == 1 && c > 1 && owner[c - 1] == owner[c]) {
        shift -= correlation_delta_min_dose * scale * ln_resistant_factor / pop_sd[kind[c - 1], j];
        location += correlation_delta_min_dose * scale * previous;
        scale *= sqrt(1 - square(correlation_delta_min_dose));
      }
      if (centring[j] > 0) {
        real log_width = centring[j] * log(scale);
        z = (z - centring[j] * (location - typical[j])) / exp(log_width);
        raw_density -= log_width;
      }
      raw_density -= 0.5 * square(z);
      if (j == 1) resistant_ratio[owner[c]] += shift / scale * (z - 0.5 * shift / scale);
      x = fma(scale, z, location);
      if (j == 1) previous = (x - pop_mean[kind[c], j]) / pop_sd[kind[c], j];
      clone_values[c, j] = exp(squeezed(x, low[j], high[j]));
    }
  }

  {
    // Each compartment is counted in units of its wild-type size, and mature cells without k_m, so that all start at η:
    //   q' = -γ q + γ_wt a     a' = 9 γ q + (α Δ - β) a     i' = δi ((1 - Δ) a - i)     m' = δm (i - m)
    // The stem cells have a slow and a fast mode. Progenitors add a transient of rate δi, and mature cells one of rate δm.
    array[2] vector[V] progenitors = rep_array(rep_vector(0, V), 2);
    array[2] vector[V] mature = rep_array(rep_vector(0, V), 2);
    for (c in 1:C) {
      int k = kind[c];
      int last = first_spell[owner[c] + 1] - 1;
      real steepness = clone_values[c, 2] / clone_values[c, 3];
      real q = eta[c];
      real a = q;
      real i = q;
      real m = q;
      for (s in first_spell[owner[c]]:last) {
        real u = dose[s] > 0 ? pow(dose[s] / clone_values[c, 1], delta_power) : 0;
        real delta = clone_values[c, 2] * (1 - u) / fma(u, steepness, 1);
        real gamma = exp(waking[k] * (dose[s] / max_dose)) / clone_values[c, 4];
        real renewal = usual_alpha * alpha_factor * delta;
        real middle = 0.5 * (renewal - beta - gamma);
        real half_gap = sqrt(fma(renewal, gamma, square(middle)));
        real slow = middle + half_gap;
        real fast = middle - half_gap;
        real a_slow = (resting * gamma * q + (renewal - beta - fast) * a) / (2 * half_gap);
        real a_fast = a - a_slow;
        real outflow = delta_i * (1 - delta);
        real i_slow = outflow * a_slow / (slow + delta_i);
        real i_fast = outflow * a_fast / (fast + delta_i);
        real i_rest = i - i_slow - i_fast;
        real m_slow = i_slow / fma(slow, 1 / delta_m, 1);
        real m_fast = i_fast / fma(fast, 1 / delta_m, 1);
        real m_handed = handed_on * i_rest;
        real m_rest = m - m_slow - m_fast - m_handed;
        for (v in first_visit[s]:(first_visit[s + 1] - 1)) {
          real e_slow = exp(slow * elapsed[v]);
          real e_fast = exp(fast * elapsed[v]);
          progenitors[k, v] = fma(i_slow, e_slow, fma(i_fast, e_fast, i_rest * left_i[v]));
          mature[k, v] = fma(m_slow, e_slow, fma(m_fast, e_fast, fma(m_handed, left_i[v], m_rest * left_m[v])));
          progenitors[k, v] += remainder[owner[c]] * (eta[c] - progenitors[k, v]);
          mature[k, v] += remainder[owner[c]] * (eta[c] - mature[k, v]);
        }
        if (s < last) {
          real e_slow = exp(slow * duration[s]);
          real e_fast = exp(fast * duration[s]);
          a_slow *= e_slow;
          a_fast *= e_fast;
          a = a_slow + a_fast;
          q = gamma_wt * (a_slow / (slow + gamma) + a_fast / (fast + gamma));
          i = fma(i_slow, e_slow, fma(i_fast, e_fast, i_rest * exp(-delta_i * duration[s])));
          m = fma(m_slow, e_slow, fma(m_fast, e_fast,
                  fma(m_handed, exp(-delta_i * duration[s]), m_rest * exp(-delta_m * duration[s]))));
        }
      }
    }

    // The dispersion is the correlation of two colonies of one visit.
    real concentration = 1 / colony_dispersion - 1;
    vector[V] unit = concentration ./ (1 + progenitors[1] + progenitors[2]);
    vector[cells] weight = unit[cell_visit[1:cells]]
                           .* append_row(rep_vector(1, V), append_row(progenitors[1], progenitors[2]))[cell_place[1:cells]];
    real log_lik = orderings + V * lgamma(concentration) - sum(lgamma(concentration + total))
                   + sum(lgamma(weight + cell_count[1:cells])) - sum(lgamma(weight));

    // Rounding adds the variance of a uniform error to the assay's, and 1e-12 keeps the likelihood bounded.
    vector[V] y = inv_logit(log((0.5 * mature[1] + mature[2]) ./ (inv(k_m)[patient] + 0.5 * mature[1]))
                            + serial_sd * (serial_root * raw_serial));
    vector[V] width = sqrt(square(sigma_m / 2) * exp((2 * vaf_power) * log(4 * y .* (1 - y))) + (square(resolution) / 3 + 1e-12));
    log_lik += student_t_lpdf(vaf[value_visit[1:values]] | vaf_freedom, y[value_visit[1:values]], width[value_visit[1:values]]);
    for (v in 1:V) {
      if (vaf_is[v] == 2) log_lik += student_t_lcdf(vaf[v] | vaf_freedom, y[v], width[v]);
      if (vaf_is[v] == 3) log_lik += student_t_lccdf(vaf[v] | vaf_freedom, y[v], width[v]);
    }
    deviance = -2 * log_lik;
  }
}
model {
  for (k in 1:2) {
    pop_mean[k, 1] ~ normal(log(30), 1);
    pop_mean[k, 2] ~ normal(log(0.1), 0.8);
    target += pop_mean[k, 3];                  // a typical patient's depth is uniform
    pop_mean[k, 4] ~ normal(log(100), 0.8);
    pop_sd[k] ~ normal(0, [0.75, 0.5, 0.5, 0.5]');
  }
  mean_ln_eta ~ normal(-1, 2);
  sd_ln_eta ~ normal(0, 1.5);
  ln_eta ~ normal(mean_ln_eta[kind], sd_ln_eta[kind]);
  mean_ln_k_m ~ normal(log(6), 0.6);
  sd_ln_k_m ~ normal(0, 0.5);
  free_ln_k_m ~ normal(mean_ln_k_m, sd_ln_k_m);
  ln_power ~ normal(0.35, 0.5);
  waking ~ std_normal();
  ln_alpha_factor ~ normal(0, 0.8);
  mean_ln_remainder ~ normal(log(0.001), 2.3);
  sd_ln_remainder ~ lognormal(log(2), 0.4);
  raw_remainder ~ std_normal();
  ln_serial_sd ~ normal(log(0.25), 1);
  raw_serial ~ std_normal();
  ln_resistant_share ~ normal(log(0.1), 1);
  ln_resistant_factor ~ normal(log(40), 0.5);
  for (p in 1:P) target += log_mix(resistant_share, resistant_ratio[p], 0);
  sigma_m ~ lognormal(-2.3, 1);
  target += lognormal_lpdf(vaf_freedom - 1 | 2, 1);
  colony_dispersion ~ lognormal(-6, 2);
  target += raw_density - deviance / 2;
}
generated quantities {
  // With the clones known, their shares are independent of all else.
  vector[3] share = dirichlet_rng(1 + carriers);
  vector[P] min_dose = rep_vector(0, P);
  for (c in 1:C) min_dose[owner[c]] = fmax(min_dose[owner[c]], fmin(clone_values[c, 1], max_dose));
}
