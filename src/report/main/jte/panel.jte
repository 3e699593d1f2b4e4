<template id="panel">
<form aria-label="What if">
<h4>What if the doses were different?</h4>
<label>Start from the plan <select name="plan"></select></label>
<ol></ol>
<button type="button" name="add">Add a change of dose</button>
<label>Target VAF <input name="target" type="number" min="0" max="100" step="any" required> %</label>
</form>
<div class="result">
<p class="shown"></p>
<div class="chart" role="img" aria-label="The projected VAF; its figures follow"></div>
<div aria-live="polite">
<dl>
<div><dt>Reaches the goal</dt><dd data-value="p_goal"></dd></div>
<div><dt>VAF on the target day</dt><dd data-value="vaf_median"></dd></div>
<div><dt>Ever under the target</dt><dd data-value="p_below_target"></dd></div>
<div><dt>Relapse</dt><dd data-value="p_relapse"></dd></div>
<div><dt>A clone grows at the last dose</dt><dd data-value="p_growing"></dd></div>
<div><dt>Interferon</dt><dd data-value="total_dose"></dd></div>
</dl>
<p class="remark"></p>
</div>
<p class="caption"></p>
</div>
</template>
<template id="change">
<li><label>After <input name="after" type="number" min="0" step="any" required> days</label> <label><select name="dose"></select> µg/week</label> <button type="button" name="remove" aria-label="Remove this change">Remove</button></li>
</template>
