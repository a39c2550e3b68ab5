import { PanelTopClose, PanelTopOpen, ScanSearch } from 'lucide-react'
import { create } from 'zustand'
import { defineCommands } from '../../state/command.ts'
import { openPanel, togglePanel } from '../../state/screen.ts'

/** Whether the main grid's headers show profiles. */
export const useHeaderProfiles = create<boolean>(() => true)

export const profileCommands = [
  ...defineCommands('Summarize', 'view', [
    {
      id: 'profile',
      title: 'Profile',
      icon: ScanSearch,
      keywords: 'statistics describe histogram missing distinct quartiles median',
      panel: 'profile',
      toolbar: { label: 'Profile', order: 60 },
      run: () => togglePanel('profile'),
    },
    {
      id: 'hide-header-profiles',
      title: 'Hide profiles in headers',
      icon: PanelTopClose,
      when: () => useHeaderProfiles.getState(),
      run: () => useHeaderProfiles.setState(false, true),
    },
    {
      id: 'show-header-profiles',
      title: 'Show profiles in headers',
      icon: PanelTopOpen,
      when: () => !useHeaderProfiles.getState(),
      run: () => useHeaderProfiles.setState(true, true),
    },
  ]),
  ...defineCommands('Summarize', 'column', [
    {
      id: 'profile-column',
      title: 'Profile this column',
      icon: ScanSearch,
      menus: ['column'],
      run: () => openPanel('profile'),
    },
  ]),
]
