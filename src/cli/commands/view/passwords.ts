// A schema file can hold a connection string. The editor gets a stand-in for its password, and Save puts it back.

const PASSWORD = /(:\/\/[^\s:/@]*:)([^\s"']{1,200})(?=@)|([;?&](?:password|pwd)=)([^\s;&"']+)/gi;
const STAND_IN = /‹password-(\d+)›/g;

export class Passwords {
  private readonly known: string[] = [];

  hide(text: string): string {
    return text.replace(PASSWORD, (_, user?: string, inUrl?: string, setting?: string, value?: string) => {
      const password = inUrl ?? value ?? '';
      const number = this.known.indexOf(password) + 1 || this.known.push(password);
      return `${user ?? setting}‹password-${number}›`;
    });
  }

  restore(text: string): string {
    return text.replace(STAND_IN, (standIn, number: string) => this.known[Number(number) - 1] ?? standIn);
  }
}
