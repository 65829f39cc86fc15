import { test } from './support/app.ts';
import { csv } from './support/files.ts';
import { enter, showTab, giveName } from './support/models.ts';
import { randomModel } from '#test/support/random-models.ts';
import { seededRandom } from '#shared/random.ts';
import { convertModel } from '#shared/models/convert.ts';
import { writeFileSync } from 'node:fs';
test('perf', async ({ app, browser }) => {
  const out=[];
  const step = async (name, f) => {
    await browser.startTracing(app.page,{categories:['toplevel']});
    await app.page.evaluate(()=>{window.L=[];window.O??=new PerformanceObserver(l=>window.L.push(...l.getEntries().map(e=>Math.round(e.duration))));window.O.observe({type:'longtask'})});
 await f(); await app.page.waitForTimeout(1500);
    const {traceEvents:e}=JSON.parse(String(await browser.stopTracing()));
    const main=new Set(e.filter(x=>x.name==='thread_name'&&x.args.name==='CrRendererMain').map(x=>x.pid+':'+x.tid));
    const t=e.filter(x=>x.tdur&&/RunTask/.test(x.name)&&main.has(x.pid+':'+x.tid)).map(x=>Math.round(x.tdur/1000)).sort((a,b)=>b-a);
    console.log('PERF',name,t.slice(0,3).join(' '),'wall',await app.page.evaluate('L.join()'));
  };
  await app.button('Commuters').click(); await app.sees('Proved best'); await app.go('Models');
  for (const kind of ['cdm']) {
    const m=randomModel(kind,seededRandom(2),{items:500,segments:2});
    await step(kind+' import',async()=>{ writeFileSync('/tmp/models-shots/'+kind+'.json',JSON.stringify(m)); const [c]=await Promise.all([app.page.waitForEvent('filechooser'),app.menu('New model','Import a model file…')]); await c.setFiles('/tmp/models-shots/'+kind+'.json'); await app.sees({cdm:'This context',nl:'This nested',eba:'This elim'}[kind])});
    await step(kind+' structure',()=>app.page.getByRole('tab').nth(1).click());
    await app.page.screenshot({path:`/tmp/models-shots/big-${kind}.png`});
    await step(kind+' edit',()=>app.button('Edit parameters').click());
    await step(kind+' cell',async()=>{const i=app.page.locator('td input:not([type])').first(); await i.fill('3'); await i.press('Tab')});
    await step(kind+' items',async()=>{await app.page.getByLabel('Items, one a line').focus(); await app.page.keyboard.press('Control+End'); await app.page.keyboard.type('\nzz'); await app.page.keyboard.press('Tab')});
    await step(kind+' save',async()=>{await app.button('Save as a new revision').click(); await app.sees('Edited from')});
    await step(kind+' file',()=>app.download(()=>app.menu('Save as','A model file…')));
  }
}, 500000);
