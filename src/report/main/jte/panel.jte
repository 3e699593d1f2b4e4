<template id="panel">
<form aria-label="What if">
<h4>What if the doses were different?</h4>
<label>Start from the plan <select name="plan"></select></label>
<ol></ol>
<button type="button" name="add">Add a change of dose</button>
<label>Target VAF <input name="target" inputmode="decimal"> %</label>
<fieldset name="visits">
<legend>A new measurement</legend>
<label>VAF <input name="vaf" inputmode="decimal"> %</label>
<label><span></span> <input name="when" inputmode="decimal"></label>
<button type="button" name="enter">Add it</button>
<p class="remark" role="alert"></p>
<ul></ul>
</fieldset>
<span class="tools"><button type="button" name="rows">Save the typed VAFs</button> <button type="button" name="plans">Save the edited plans</button></span>
</form>
<div class="result">
<p class="shown"></p>
<div class="chart" role="img" aria-label="The projected VAF; its figures follow"></div>
<div aria-live="polite">
<dl>
<div><dt>Reaches the goal</dt><dd data-value="p_goal"></dd></div>
<div><dt>VAF on the target day</dt><dd data-value="vaf_median"></dd></div>
<div><dt>Ever under the target</dt><dd data-value="p_below_target"></dd></div>
<div><dt>Relapse by then</dt><dd data-value="p_relapse"></dd></div>
<div><dt>Relapse within ten years</dt><dd data-value="p_relapse_ten_years"></dd></div>
<div><dt>Next sample by</dt><dd data-value="next_sample_day"></dd></div>
<div><dt>A clone grows at the last dose</dt><dd data-value="p_growing"></dd></div>
<div><dt>Interferon</dt><dd data-value="total_dose"></dd></div>
</dl>
<p class="remark"></p>
</div>
<p class="caption"><span></span> <span class="tools"><button type="button" class="save">Save SVG</button></span></p>
</div>
</template>
<template id="change">
<li><label>After <input name="after" inputmode="decimal"> days</label> <label><select name="dose"></select> µg/week</label> <button type="button" name="remove" aria-label="Remove this change">Remove</button></li>
</template>
<template id="typed">
<li><span></span> <button type="button" name="forget" aria-label="Remove this measurement">Remove</button></li>
</template>
