import type { MedianModel } from './model.ts';

/** Above this the band's and the area's terms are held, and the loss grows by 10 dB a decade. */
const HIGHEST_FIT_MHZ = 2000;

/** A small or medium city. */
export const HATA_URBAN: MedianModel = hata(() => 0);

export const HATA_SUBURBAN: MedianModel = hata((frequencyMHz) => {
  const decades = Math.log10(frequencyMHz / 28);
  return 2 * decades * decades + 5.4;
});

/** Quasi-open country, which loses 5 dB more than Hata's open area (3GPP TR 43.030). */
export const HATA_RURAL: MedianModel = hata((frequencyMHz) => {
  const decades = Math.log10(frequencyMHz);
  return 4.78 * decades * decades - 18.33 * decades + 35.94;
});

function hata(belowUrbanDb: (frequencyMHz: number) => number): MedianModel {
  return {
    source:
      'M. Hata, IEEE Trans. Veh. Technol. 29(3), 1980; COST 231 above 1500 MHz; Report ITU-R SM.2028-2, section 6.1, above 2000 MHz',
    validity: { frequencyMHz: [150, 3000], siteHeightM: [30, 200], mobileHeightM: [1, 10], distanceM: [1000, 20_000] },
    medianLoss({ frequencyMHz, mobileHeightM }) {
      const fittedMHz = Math.min(frequencyMHz, HIGHEST_FIT_MHZ);
      const decades = Math.log10(frequencyMHz);
      const bandDb =
        frequencyMHz <= 1500
          ? 69.55 + 26.16 * decades
          : 46.3 + 33.9 * Math.log10(fittedMHz) + 10 * Math.log10(frequencyMHz / fittedMHz);
      const mobileGainDb = (1.1 * decades - 0.7) * mobileHeightM - (1.56 * decades - 0.8);
      const fixedDb = bandDb - mobileGainDb - belowUrbanDb(fittedMHz);
      return (groundM, siteHeightM) => {
        const siteDecades = Math.log10(siteHeightM);
        return fixedDb - 13.82 * siteDecades + (44.9 - 6.55 * siteDecades) * Math.log10(groundM / 1000);
      };
    },
  };
}
