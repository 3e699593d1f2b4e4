<template id="panel">
<form aria-label="What if">
<h4>What if the dose were different?</h4>
<label>Dose or plan <select name="option"></select></label>
<label>From <select name="start"></select></label>
<span class="tools"><button type="button" name="plan">Save it as a plan</button></span>
<fieldset name="visit">
<legend>Check a new VAF</legend>
<p class="caption">First select the dose that the patient has taken, in the menu above.</p>
<label>VAF <input name="vaf" inputmode="decimal"> %</label>
<label><span></span> <input name="when" inputmode="decimal"></label>
<button type="button" name="check">Check it</button>
<p class="verdict" role="alert"></p>
<span class="tools" hidden><button type="button" name="rows">Save the typed VAFs</button> <button type="button" name="forget">Remove it</button></span>
</fieldset>
</form>
<div class="result">
<p class="shown"></p>
<div class="chart" role="img" aria-label="The forecast of the VAF. Its numbers follow."></div>
<div aria-live="polite">
<dl>
<div><dt>Probability of the goal</dt><dd data-value="goal"></dd></div>
<div><dt>VAF on the target day</dt><dd data-value="vaf"></dd></div>
<div><dt>Risk of molecular relapse by then</dt><dd data-value="relapse"></dd></div>
<div><dt>Total interferon</dt><dd data-value="total"></dd></div>
</dl>
<p class="remark"></p>
</div>
<p class="caption">The grey band is the 95% interval of the true VAF. A measurement outside the blue band raises an alert. <span class="tools"><button type="button" class="save">Save SVG</button> <a href="what-if.csv">CSV</a></span></p>
</div>
</template>
